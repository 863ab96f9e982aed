import type { ChatPart, ChatRequest } from '../types.ts';
import type { CallOptions } from './call-options.ts';
import type { ChatClient } from './clients.ts';
import { CallFailure } from './failure.ts';

const BYTES_PER_TOKEN = 4;
const TOKENS_PER_IMAGE = 1500;

const estimate = (text: string): number => Math.ceil(Buffer.byteLength(text) / BYTES_PER_TOKEN);

/** One request to a provider. However it ends, usage that may be billed is reported, if need be as an estimate. */
export async function* attempt(
  client: ChatClient,
  options: CallOptions,
  request: ChatRequest & { signal: AbortSignal },
  firstTokenMs: number,
): AsyncGenerator<ChatPart> {
  request.signal.throwIfAborted();
  const stop = new AbortController();
  const signal = AbortSignal.any([stop.signal, request.signal]);
  const tooSlow = new CallFailure('lasting', 'it did not start to write within MODEL_FIRST_TOKEN_SECONDS');
  const firstToken = setTimeout(() => stop.abort(tooSlow), firstTokenMs);
  let opened = false;
  let generated = '';
  let reported: { input?: number; output?: number } = {};
  let wrote = false;
  // Leading blanks are held back, so that a reply of nothing else can still be asked for again.
  let held = '';
  try {
    const { stream } = await client.doStream({ ...options, abortSignal: signal });
    opened = true;
    for await (const part of stream) {
      if ('delta' in part && part.delta) {
        clearTimeout(firstToken);
        generated += part.delta;
      }
      if (part.type === 'error') throw part.error;
      if (part.type === 'text-delta' && part.delta) {
        held += part.delta;
        if (!wrote && !held.trim()) continue;
        wrote = true;
        yield { type: 'text', text: held };
        held = '';
      }
      if (part.type === 'tool-call') {
        clearTimeout(firstToken);
        wrote = true;
        yield { type: 'tool-call', name: part.toolName, input: parseInput(part.input) };
      }
      if (part.type === 'finish') {
        const reason = part.finishReason.unified;
        if (reason === 'interrupted' || reason === 'error') break;
        reported = { input: part.usage.inputTokens.total, output: part.usage.outputTokens.total };
        if (reason === 'stop' || reason === 'tool-calls') return;
        if (!wrote) throw new CallFailure(reason === 'length' ? 'silent' : 'refused', `it wrote nothing (${reason})`);
        yield { type: 'cut-off' };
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
    if (billed)
      request.onUsage?.({
        input: reported.input ?? estimateInput(request),
        output: reported.output ?? estimate(generated),
      });
  }
}

function estimateInput({ instructions, prompt, image, tools, json }: ChatRequest): number {
  const schemas = JSON.stringify(tools ?? json?.schema) ?? '';
  return estimate(instructions + schemas) + (image ? TOKENS_PER_IMAGE : estimate(prompt));
}

function parseInput(input: string): unknown {
  try {
    return JSON.parse(input.trim() || '{}');
  } catch {
    return input;
  }
}
