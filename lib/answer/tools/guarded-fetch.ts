import { fetch as fetchWith, type RequestInit as AgentRequestInit } from 'undici';
import { FootnoteError, isFootnoteError, messageOf } from '../../common/index.ts';
import { type Config, guardedAgent } from '../../platform/index.ts';
import { CALL_TIMEOUT_MS } from './limits.ts';

export type Fetch = (url: string | URL, init?: RequestInit) => Promise<Response>;

/**
 * Runs `work` with a fetch that keeps to the address guard, follows no redirect, since that would
 * carry a secret elsewhere, and stops at the limits of time and size.
 */
export async function withGuardedFetch<Result>(
  config: Config,
  maxBytes: number,
  work: (fetch: Fetch, signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const dispatcher = guardedAgent(config.ALLOWED_PRIVATE_HOSTS);
  const stop = new AbortController();
  const late = new FootnoteError('unreachable', `It did not answer within ${CALL_TIMEOUT_MS / 1000} seconds.`);
  const timer = setTimeout(() => stop.abort(late), CALL_TIMEOUT_MS);
  let size = 0;

  const guarded: Fetch = async (url, init) => {
    const response = await fetchWith(url, {
      ...(init as AgentRequestInit),
      dispatcher,
      redirect: 'manual',
      signal: stop.signal,
    });
    const counter = new TransformStream<Uint8Array, Uint8Array>({
      transform(piece, controller) {
        if ((size += piece.length) <= maxBytes) return controller.enqueue(piece);
        stop.abort(tooLarge(maxBytes));
        controller.error(stop.signal.reason);
      },
    });
    const body = (response.body as ReadableStream<Uint8Array> | null)?.pipeThrough(counter);
    return new Response(body, { status: response.status, headers: [...response.headers] });
  };
  try {
    return await work(guarded, stop.signal);
  } catch (error) {
    throw stop.signal.reason ?? explained(error);
  } finally {
    clearTimeout(timer);
    void dispatcher.destroy();
  }
}

export const tooLarge = (maxBytes: number): FootnoteError =>
  new FootnoteError('unreachable', `Its reply is over the limit of ${maxBytes / 1024} KB.`);

function explained(error: unknown): FootnoteError {
  if (isFootnoteError(error)) return error;
  if (error instanceof Error && error.cause instanceof Error) return explained(error.cause);
  return new FootnoteError(
    'unreachable',
    `It could not be used (${messageOf(error).slice(0, 200)}). Check its address and secret.`,
  );
}
