import { estimateTokens } from '../estimate-tokens.ts';
import type { ChatPart, ChatRequest } from '../types.ts';
import type { CallOptions } from './call-options.ts';
import type { ChatClient } from './clients.ts';
import { CallFailure } from './failure.ts';
import type { Thinking } from './thinking.ts';
import { ThoughtFilter } from './thought-filter.ts';

const BYTES_PER_TOKEN = 4;
const TOKENS_PER_IMAGE = 1500;

/** For the bill, where a likely figure is better than a safe one. */
const likelyTokens = (text: string): number => Math.ceil(Buffer.byteLength(text) / BYTES_PER_TOKEN);

export interface Call {
  /** The client reports thinking that its package does not. */
  connect(onThought: (text: string) => void): Promise<ChatClient>;
  options: CallOptions;
  firstTokenMs: number;
  /** Learns from this call. */
  thinking: Thinking;
  /** The part of the output limit that is there for thinking. */
  thinkingTokens: number;
  onThinking(): void;
}

/** One request to a provider. However it ends, usage that may be billed is reported, if need be as an estimate. */
export async function* attempt(call: Call, request: ChatRequest & { signal: AbortSignal }): AsyncGenerator<ChatPart> {
  request.signal.throwIfAborted();
  const stop = new AbortController();
  const signal = AbortSignal.any([stop.signal, request.signal]);
  const filter = new ThoughtFilter(call.thinking.omitsOpeningTag);
  let opened = false;
  let generated = '';
  let reported: { input?: number; output?: number; thinking?: number } = {};
  let wrote = false;

  function onThought(text: string): void {
    clearTimeout(firstToken);
    opened = true;
    generated += text;
    filter.pushThought(text);
    call.onThinking();
  }
  const thought = (): number => reported.thinking || estimateTokens(filter.thoughts.trim());
  const thoughtTooLong = (): boolean => thought() > call.thinkingTokens;

  const client = await call.connect(onThought);
  const tooSlow = new CallFailure('lasting', 'it did not start to write within MODEL_FIRST_TOKEN_SECONDS');
  const firstToken = setTimeout(() => stop.abort(tooSlow), call.firstTokenMs);
  try {
    const { stream } = await client.doStream({ ...call.options, abortSignal: signal });
    opened = true;
    for await (const part of stream) {
      if (part.type === 'reasoning-delta') onThought(part.delta);
      else if ('delta' in part && part.delta) {
        clearTimeout(firstToken);
        generated += part.delta;
      }
      if (part.type === 'error') throw part.error;
      if (part.type === 'text-delta' && part.delta) {
        filter.push(part.delta);
        if (filter.isThinking) call.onThinking();
        // A reply that thinking has eaten into is held, so that it can be asked for again if it is cut off.
        else if (!request.whole && (wrote || !thoughtTooLong())) {
          const text = filter.take();
          wrote ||= text !== '';
          if (text) yield { type: 'text', text };
        }
      }
      if (part.type === 'tool-call') {
        clearTimeout(firstToken);
        wrote = true;
        yield { type: 'tool-call', name: part.toolName, input: parseInput(part.input) };
      }
      if (part.type === 'finish') {
        const reason = part.finishReason.unified;
        if (reason === 'interrupted' || reason === 'error') break;
        const { inputTokens, outputTokens } = part.usage;
        reported = { input: inputTokens.total, output: outputTokens.total, thinking: outputTokens.reasoning };
        const isCutOff = reason !== 'stop' && reason !== 'tool-calls';
        const text = filter.end({ isCutOff, isJson: Boolean(request.json) });
        if (!wrote && reason === 'length' && (!text || thoughtTooLong()))
          throw new CallFailure('silent', 'it spent its output limit on thinking');
        if (!wrote && !text && isCutOff) throw new CallFailure('refused', `it wrote nothing (${reason})`);
        if (!wrote && !text && filter.thoughts.trim()) throw new CallFailure('refused', 'it wrote only thinking');
        if (text) yield { type: 'text', text };
        if (isCutOff) yield { type: 'cut-off' };
        return;
      }
    }
    throw new CallFailure('passing', 'its reply broke off');
  } catch (error) {
    signal.throwIfAborted();
    throw error;
  } finally {
    const billed = opened || signal.aborted;
    clearTimeout(firstToken);
    // A reader that stops early must not leave the provider writing.
    stop.abort();
    call.thinking.omitsOpeningTag ||= filter.sawBareTag;
    call.thinking.makeRoomFor(thought());
    if (billed)
      request.onUsage?.({
        input: reported.input ?? likelyInput(request),
        output: reported.output ?? likelyTokens(generated),
        ...((reported.input === undefined || reported.output === undefined) && { isEstimate: true }),
      });
  }
}

function likelyInput({ instructions, prompt, image, tools, json }: ChatRequest): number {
  const schemas = JSON.stringify(tools ?? json?.schema) ?? '';
  return likelyTokens(instructions + schemas) + (image ? TOKENS_PER_IMAGE : likelyTokens(prompt));
}

function parseInput(input: string): unknown {
  try {
    return JSON.parse(input.trim() || '{}');
  } catch {
    return input;
  }
}
