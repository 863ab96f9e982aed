import { type Agent, fetch as fetchWith, type RequestInit as AgentRequestInit } from 'undici';
import { isFootnoteError } from '../../common/index.ts';
import { guardedAgent, isOwnNetworkAddress, isPublicAddress } from '../../platform/index.ts';
import { CallFailure } from './failure.ts';

interface Guard {
  allowedHosts: string[];
  ownServer: boolean;
}

export const failingFetch =
  (reason: string): typeof fetch =>
  () =>
    Promise.reject(new CallFailure('lasting', reason));

/** For a model that was connected in the console. A typed address has a `guard`. No redirect carries the key away. */
export function connectionFetch(guard?: Guard): typeof fetch {
  let dispatcher: Agent | undefined;
  async function guarded({ allowedHosts, ownServer }: Guard, url: string, init: RequestInit): Promise<Response> {
    dispatcher ??= guardedAgent(
      allowedHosts,
      (address) => isPublicAddress(address) || (ownServer && isOwnNetworkAddress(address)),
    );
    const response = await fetchWith(url, { ...(init as AgentRequestInit), dispatcher }).catch((error: Error) => {
      if (!isFootnoteError(error.cause)) throw error;
      const reason = ownServer
        ? 'a reserved one, which is never used'
        : 'private, and is not marked as your own server';
      throw new CallFailure('lasting', `its address is ${reason}`);
    });
    const { status, headers, body } = response;
    return new Response(body as ReadableStream | null, { status, headers: [...headers] });
  }

  return async (url, given) => {
    const init = { ...given, redirect: 'manual' } as const;
    const response = await (guard ? guarded(guard, String(url), init) : fetch(url, init));
    if (response.status < 300 || response.status >= 400) return response;
    await response.body?.cancel();
    throw new CallFailure('lasting', 'its address leads on to another, which is not followed');
  };
}
