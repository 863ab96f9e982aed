import { UnsupportedFunctionalityError } from 'ai';
import { z } from 'zod';
import { FootnoteError } from '../../common/index.ts';
import { type Endpoint, PROVIDERS } from '../providers.ts';

/**
 * - `passing`: the same request may work in a moment.
 * - `lasting`: the model is of no use for now, and a repeat would only keep someone waiting.
 * - `refused`: the model works, but not for this request.
 * - `silent`: its thinking used up the output limit.
 * - `too-long`: the model works, but the request does not fit its context window.
 */
type Kind = 'passing' | 'lasting' | 'refused' | 'silent' | 'too-long';

export class CallFailure extends Error {
  readonly kind: Kind;
  /** The provider's whole reply. It may hold a key, so it is read and never shown. */
  readonly complaint: string;
  /** How long the provider asked to be left alone. */
  readonly waitMs?: number;

  constructor(kind: Kind, message: string, { complaint = '', waitMs }: { complaint?: string; waitMs?: number } = {}) {
    super(message);
    this.kind = kind;
    this.complaint = complaint;
    this.waitMs = waitMs;
  }
}

/** Both a refused request and an error event inside a stream have this shape. */
const providerError = z
  .object({
    message: z.string().catch('it sent an error'),
    statusCode: z.number().optional().catch(undefined),
    responseBody: z.string().optional().catch(undefined),
    responseHeaders: z.record(z.string(), z.string()).optional().catch(undefined),
  })
  .catch({ message: 'it sent an error' });

const OUT_OF_CREDIT = /insufficient_quota|enforced_spend_limit_reached/;
/** There is no common code for it, and LM Studio sends it inside a stream that began well. */
const TOO_LONG = new RegExp(
  [
    'context_length_exceeded|maximum (?:context|model) length',
    '(?:exceeds?|longer than|greater than) [^.]{0,30}context (?:size|length|window|limit)',
    'context length of only|>= n_ctx',
    '(?:prompt|input)[^.]{0,20} is too long',
    'input token count[^.]{0,30}exceeds',
  ].join('|'),
  'i',
);

/** The window that a refusal names, if it does. */
export function statedWindow(complaint: string): number | undefined {
  return Number(/(?:n_ctx\W+|context length (?:is|of only) |tokens > )(\d+)/.exec(complaint)?.[1]) || undefined;
}

export function classify(error: unknown, now: Date): CallFailure {
  if (error instanceof CallFailure) return error;
  const { message, statusCode: status = 0, responseBody, responseHeaders = {} } = providerError.parse(error);
  const complaint = responseBody ?? message;
  // Google answers a wrong key with 400, and OpenAI repeats part of it.
  if (status === 401 || complaint.includes('API_KEY_INVALID')) return new CallFailure('lasting', 'the key was refused');
  if (status === 413 || (status !== 429 && TOO_LONG.test(complaint)))
    return new CallFailure('too-long', message || 'the request was too large', { complaint });
  if ([400, 422].includes(status) || UnsupportedFunctionalityError.isInstance(error))
    return new CallFailure('refused', message, { complaint });
  const lasts = OUT_OF_CREDIT.test(complaint) || (status >= 400 && status < 500 && ![408, 409, 429].includes(status));
  const waitMs = askedWait(responseHeaders, complaint, now);
  return new CallFailure(lasts ? 'lasting' : 'passing', message || `it answered ${status}`, { waitMs });
}

function askedWait(headers: Record<string, string>, body: string, now: Date): number | undefined {
  const after = headers['retry-after'] ?? '';
  const wait = [
    parseFloat(headers['retry-after-ms'] ?? ''),
    /^[\d.]+$/.test(after) ? Number(after) * 1000 : Date.parse(after) - now.getTime(),
    // Google sends no header.
    Number(/"retryDelay":\s*"([\d.]+)s"/.exec(body)?.[1]) * 1000,
  ].find(Number.isFinite);
  return wait === undefined ? undefined : Math.max(0, wait);
}

/** The failure as callers see it. It has no `cause`, since that would carry the request and the key into logs. */
export function modelFailed(
  { provider, apiKey, connectionId }: Endpoint,
  model: string,
  failure: CallFailure,
): FootnoteError {
  const reason = (apiKey ? failure.message.replaceAll(apiKey, '[key]') : failure.message)
    .slice(0, 2000)
    .replace(/\/\/[^\s/]*@/g, '//')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .slice(0, 300)
    .toWellFormed()
    .replace(/[. ]$/, '');
  if (connectionId) {
    // Staff who connect a model in the console know nothing of the environment's settings.
    const plain = reason.replace(/within MODEL_\w+/, 'in time');
    return new FootnoteError('model_failed', `The model ${model} failed: ${plain}. Check it under Chat model.`);
  }
  return new FootnoteError(
    'model_failed',
    `The model ${model} failed: ${reason}. Check its name and ${PROVIDERS[provider].needs}, then try again.`,
  );
}
