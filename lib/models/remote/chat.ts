import type { ProviderName } from '../../platform/index.ts';
import { promptTooLong } from '../prompt-too-long.ts';
import type { Prompts } from '../prompts.ts';
import type { Endpoint } from '../providers.ts';
import type { ChatModel, ChatPart, ChatRequest } from '../types.ts';
import { attempt, type Call } from './attempt.ts';
import { createBreaker } from './breaker.ts';
import { callOptions } from './call-options.ts';
import { chatCompletionsFetch } from './chat-completions-fetch.ts';
import { clientsFor } from './clients.ts';
import { createContextWindow } from './context-window.ts';
import { CallFailure, classify, modelFailed, statedWindow } from './failure.ts';
import { afterRefusal, afterSilence, initialParameters, type Parameters } from './parameters.ts';
import { createRetrier, IN_THE_BACKGROUND, WHILE_SOMEONE_WAITS } from './retry.ts';
import { Thinking } from './thinking.ts';
import { type Budget, budgetFor, isOverRoom, promptRoomIn } from './token-budget.ts';

export interface ChatSettings {
  firstTokenMs: number;
  overallMs: number;
  prompts: Prompts;
  now(): Date;
}

interface Deadline {
  signal: AbortSignal;
  onThinking(): void;
}

const FAILURES_BEFORE_REST = 5;
/** Thinking starts a call's time anew, but must not keep a customer waiting for ever. */
const THINKING_TIME_FACTOR = 3;
/** A page takes longer to write out than an answer, and no customer waits for it. */
const timeFactor = ({ image }: ChatRequest): number => (image ? 3 : 1);

/** A provider's model behind its timeouts, retries and breaker. It fails only with `model_failed`, or the caller's abort. */
export function createRemoteChat(endpoint: Endpoint, modelId: string, settings: ChatSettings): ChatModel {
  const name = `${endpoint.provider}:${modelId}`;
  const breaker = createBreaker(FAILURES_BEFORE_REST, settings.now);
  const contextWindow = createContextWindow(endpoint, modelId, settings.now);
  const thinking = new Thinking(modelId);
  /** By dialect, since a server that was down at first may turn out to be Ollama. */
  const accepted = new Map<ProviderName, Parameters>();

  async function* withRetries(request: ChatRequest, deadline: Deadline): AsyncGenerator<ChatPart> {
    const { isOllama } = await contextWindow.describe();
    const dialect = isOllama ? 'ollama' : endpoint.provider;
    const signal = AbortSignal.any([deadline.signal, ...(request.signal ? [request.signal] : [])]);
    const waitToRetry = createRetrier(request.image ? IN_THE_BACKGROUND : WHILE_SOMEONE_WAITS, request.signal);
    let yielded = false;
    for (let parameters = accepted.get(dialect) ?? initialParameters(dialect, modelId); ;) {
      const budget = budgetFor(request, (await contextWindow.describe()).window, thinking.room);
      if (isOllama && !budget.fits) throw new CallFailure('too-long', 'it would cut the prompt');
      const { streamOptions } = parameters;
      const call: Call = {
        connect: async (onThought) =>
          (await clientsFor(endpoint, chatCompletionsFetch({ streamOptions, onThought, send: endpoint.fetch }))).chat(
            modelId,
          ),
        options: callOptions(dialect, request, parameters, budget.output, settings.prompts),
        firstTokenMs: settings.firstTokenMs * timeFactor(request),
        thinking,
        thinkingTokens: budget.thinking,
        onThinking: deadline.onThinking,
      };
      try {
        for await (const part of attempt(call, { ...request, signal })) {
          // Only parameters that worked are kept: a refusal may have had another cause.
          if (!yielded) accepted.set(dialect, parameters);
          yielded = true;
          yield part;
        }
        return;
      } catch (error) {
        signal.throwIfAborted();
        const failure = classify(error, settings.now());
        if (yielded) throw failure;
        const next = await adjusted(parameters, budget, failure, request);
        if (next) parameters = next;
        else await waitToRetry(failure);
      }
    }
  }

  /** Learns from a failure. Null unless a request that differs in its parameters or its budget may work. */
  async function adjusted(
    sent: Parameters,
    budget: Budget,
    failure: CallFailure,
    request: ChatRequest,
  ): Promise<Parameters | null> {
    const { kind, complaint } = failure;
    if (kind === 'refused' && complaint) return afterRefusal(sent, complaint, request.json);
    if (kind === 'too-long' && !request.image) {
      contextWindow.lower(budget.input + budget.output, statedWindow(complaint));
      const { window } = await contextWindow.describe();
      const onlyLimitWasHigh = !isOverRoom(budget, window, thinking.room);
      return onlyLimitWasHigh && budgetFor(request, window, thinking.room).output < budget.output ? sent : null;
    }
    if (kind !== 'silent') return null;

    const quieter = afterSilence(sent);
    if (quieter) return quieter;
    thinking.makeRoomFor(budget.thinking + 1);
    const { window } = await contextWindow.describe();
    if (isOverRoom(budget, window, thinking.room)) throw new CallFailure('too-long', 'it has no room to think');
    return budgetFor(request, window, thinking.room).output > budget.output ? sent : null;
  }

  async function* guarded(request: ChatRequest): AsyncGenerator<ChatPart> {
    // Ahead of the clock, so that a server that is slow to describe itself fails no call.
    await contextWindow.describe();
    const report = await breaker.admit();
    const overallMs = settings.overallMs * timeFactor(request);
    const deadline = new AbortController();
    function giveUp(): void {
      deadline.abort(new CallFailure('lasting', 'it did not finish within MODEL_TIMEOUT_SECONDS'));
      // Reported here as well, or a stream that nobody reads on would hold the breaker half open.
      report(deadline.signal.reason);
    }
    const sinceLastThought = setTimeout(giveUp, overallMs);
    const sinceStart = setTimeout(giveUp, overallMs * THINKING_TIME_FACTOR);
    try {
      yield* withRetries(request, { signal: deadline.signal, onThinking: () => void sinceLastThought.refresh() });
    } catch (error) {
      report(error);
      throw error;
    } finally {
      clearTimeout(sinceLastThought);
      clearTimeout(sinceStart);
      report();
    }
  }

  return {
    name,
    async promptRoom() {
      const room = promptRoomIn((await contextWindow.describe()).window, thinking.room);
      return Number.isFinite(room) ? room : undefined;
    },
    async *stream(request) {
      try {
        yield* guarded(request);
      } catch (error) {
        request.signal?.throwIfAborted();
        if (!(error instanceof CallFailure)) throw error;
        throw error.kind === 'too-long' ? promptTooLong(name) : modelFailed(endpoint, name, error);
      }
    },
  };
}
