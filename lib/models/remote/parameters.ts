import type { ProviderName } from '../../platform/index.ts';
import type { JsonShape } from '../types.ts';

/** What a request may carry. Servers and models differ, and a custom name says nothing about either. */
export interface Parameters {
  /** `standard` leaves the name of the limit and the meaning of an effort to the provider's package. */
  limitField: 'max_completion_tokens' | 'max_tokens' | 'standard';
  temperature: boolean;
  effort?: Effort;
  /** Set once a server has refused a value, so that it is never offered again. */
  effortSettled?: boolean;
  /** Whether usage is asked for. Without it, usage may have to be estimated. */
  streamOptions: boolean;
  /** Which schemas the server is asked to enforce. */
  schemas: 'all' | 'strict' | 'none';
}

type Effort = 'none' | 'minimal' | 'low';

const CAN_STOP_REASONING = /^gpt-(5\.\d|[6-9])/;
const ALWAYS_REASONS = /^(o\d|gpt-5|gpt-oss)/;
const TAKES_TEMPERATURE = /^(chat)?gpt-[34]|llama|mi[sx]tral|qwen|gemma|gemini|phi|deepseek|command|granite|glm/;

/** A first guess that no known server refuses. Reasoning is turned down so that it leaves room for the answer. */
export function initialParameters(provider: ProviderName, modelId: string): Parameters {
  const common = { streamOptions: true, schemas: 'all' } as const;
  if (provider === 'anthropic' || provider === 'google')
    return { ...common, limitField: 'standard', temperature: false, effort: 'none' };

  const name = modelId.toLowerCase().replace(/^.*\//, '');
  const effort = CAN_STOP_REASONING.test(name) ? 'none' : ALWAYS_REASONS.test(name) ? 'low' : undefined;
  // Ollama knows only the older limit, and lets a model think unless it is told not to.
  if (provider === 'ollama')
    return { ...common, limitField: 'max_tokens', temperature: true, effort: effort ?? 'none' };
  const temperature = !effort && TAKES_TEMPERATURE.test(name);
  return { ...common, limitField: 'max_completion_tokens', temperature, effort };
}

/** Providers enforce only a schema whose root is an object. */
export function sendsSchema({ schemas }: Parameters, json?: JsonShape): json is JsonShape {
  return json?.schema.type === 'object' && (schemas === 'all' || (schemas === 'strict' && json.strict));
}

/** The parameters to try after a server refused a request, or null when none of them can be the cause. */
export function afterRefusal(sent: Parameters, complaint: string, json?: JsonShape): Parameters | null {
  if (sent.streamOptions && /stream_options|include_usage/.test(complaint)) return { ...sent, streamOptions: false };
  if (sent.temperature && complaint.includes('temperature')) return { ...sent, temperature: false };
  if (sent.effort && /reasoning[_. ]?(effort|value)|think/i.test(complaint)) {
    const higher = { none: 'minimal', minimal: 'low', low: undefined } as const;
    // A package may turn two efforts into the same request.
    return { ...sent, effort: sent.limitField === 'standard' ? undefined : higher[sent.effort], effortSettled: true };
  }
  if (sent.limitField === 'max_completion_tokens' && complaint.includes(sent.limitField)) {
    return { ...sent, limitField: 'max_tokens' };
  }
  // Servers word this refusal in many ways. One caller's odd schema says nothing about strict ones.
  if (sendsSchema(sent, json)) return { ...sent, schemas: json.strict ? 'none' : 'strict' };
  return null;
}

/** The parameters to try after a model spent the whole limit on thinking, or null when it cannot be told to stop. */
export function afterSilence(sent: Parameters): Parameters | null {
  return sent.effort !== 'none' && !sent.effortSettled ? { ...sent, effort: 'none', temperature: false } : null;
}
