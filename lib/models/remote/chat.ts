import type { Prompts } from '../prompts.ts';
import type { Endpoint } from '../providers.ts';
import type { ChatModel, ChatPart, ChatRequest } from '../types.ts';
import { attempt } from './attempt.ts';
import { createBreaker } from './breaker.ts';
import { callOptions } from './call-options.ts';
import { clientsFor } from './clients.ts';
import { CallFailure, classify, modelFailed } from './failure.ts';
import { afterRefusal, afterSilence, initialParameters, type Parameters } from './parameters.ts';
import { createRetrier, IN_THE_BACKGROUND, WHILE_SOMEONE_WAITS } from './retry.ts';

export interface ChatSettings {
  firstTokenMs: number;
  overallMs: number;
  prompts: Prompts;
  now(): Date;
}

const FAILURES_BEFORE_REST = 5;
/** A page takes longer to write out than an answer, and no customer waits for it. */
const timeFactor = ({ image }: ChatRequest): number => (image ? 3 : 1);

/** A provider's model behind its timeouts, retries and breaker. It fails only with `model_failed`, or the caller's abort. */
export function createRemoteChat(endpoint: Endpoint, modelId: string, settings: ChatSettings): ChatModel {
  const name = `${endpoint.provider}:${modelId}`;
  const breaker = createBreaker(FAILURES_BEFORE_REST, settings.now);
  let accepted = initialParameters(endpoint.provider, modelId);

  async function* withRetries(request: ChatRequest, deadline: AbortSignal): AsyncGenerator<ChatPart> {
    const client = (await clientsFor(endpoint)).chat(modelId);
    const firstTokenMs = settings.firstTokenMs * timeFactor(request);
    const signal = AbortSignal.any([deadline, ...(request.signal ? [request.signal] : [])]);
    const waitToRetry = createRetrier(request.image ? IN_THE_BACKGROUND : WHILE_SOMEONE_WAITS, request.signal);
    let yielded = false;
    for (let parameters = accepted; ;) {
      try {
        const options = callOptions(endpoint.provider, request, parameters, settings.prompts);
        for await (const part of attempt(client, options, { ...request, signal }, firstTokenMs)) {
          // Only parameters that worked are kept: a refusal may have had another cause.
          if (!yielded) accepted = parameters;
          yielded = true;
          yield part;
        }
        return;
      } catch (error) {
        request.signal?.throwIfAborted();
        deadline.throwIfAborted();
        const failure = classify(error, settings.now());
        if (yielded) throw failure;
        const next = adjusted(parameters, failure, request);
        if (next) parameters = next;
        else await waitToRetry(failure);
      }
    }
  }

  async function* guarded(request: ChatRequest): AsyncGenerator<ChatPart> {
    const report = await breaker.admit();
    const deadline = new AbortController();
    const timer = setTimeout(
      () => {
        deadline.abort(new CallFailure('lasting', 'it did not finish within MODEL_TIMEOUT_SECONDS'));
        // Reported here as well, or a stream that nobody reads on would hold the breaker half open.
        report(deadline.signal.reason);
      },
      settings.overallMs * timeFactor(request),
    );
    try {
      yield* withRetries(request, deadline.signal);
    } catch (error) {
      report(error);
      throw error;
    } finally {
      clearTimeout(timer);
      report();
    }
  }

  return {
    name,
    promptRoom: async () => undefined,
    async *stream(request) {
      try {
        yield* guarded(request);
      } catch (error) {
        request.signal?.throwIfAborted();
        throw error instanceof CallFailure ? modelFailed(endpoint, name, error) : error;
      }
    },
  };
}

function adjusted(sent: Parameters, failure: CallFailure, { json }: ChatRequest): Parameters | null {
  if (failure.kind === 'silent') return afterSilence(sent);
  return failure.kind === 'refused' && failure.complaint ? afterRefusal(sent, failure.complaint, json) : null;
}
