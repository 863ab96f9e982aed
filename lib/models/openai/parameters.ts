/** What a request may carry. Servers and models differ, and a custom name says nothing about either. */
export interface Parameters {
  limitField: 'max_completion_tokens' | 'max_tokens';
  temperature: boolean;
  effort?: Effort;
  /** Set once a server has refused a value, so that it is never offered again. */
  effortSettled?: boolean;
  refusesJson?: boolean;
}

type Effort = 'none' | 'minimal' | 'low';

const CAN_STOP_REASONING = /^gpt-(5\.\d|[6-9])/;
const ALWAYS_REASONS = /^(o\d|gpt-5|gpt-oss)/;
const TAKES_TEMPERATURE = /^(chat)?gpt-[34]|llama|mi[sx]tral|qwen|gemma|gemini|phi|deepseek|command|granite|glm/;

/** A first guess that no known server refuses. Reasoning is turned down so that it leaves room for the answer. */
export function initialParameters(modelId: string): Parameters {
  const name = modelId.toLowerCase().replace(/^.*\//, '');
  const effort = CAN_STOP_REASONING.test(name) ? 'none' : ALWAYS_REASONS.test(name) ? 'low' : undefined;
  return { limitField: 'max_completion_tokens', temperature: !effort && TAKES_TEMPERATURE.test(name), effort };
}

/** The parameters to try after a server refused a request, or null when none of them is the cause. */
export function afterRefusal(sent: Parameters, complaint: string): Parameters | null {
  if (sent.temperature && complaint.includes('temperature')) return { ...sent, temperature: false };
  if (sent.effort && /reasoning[_. ]?effort/i.test(complaint)) {
    const higher = { none: 'minimal', minimal: 'low', low: undefined } as const;
    return { ...sent, effort: higher[sent.effort], effortSettled: true };
  }
  if (!sent.refusesJson && /response_format|json_schema/.test(complaint)) return { ...sent, refusesJson: true };
  if (sent.limitField === 'max_completion_tokens' && complaint.includes(sent.limitField)) {
    return { ...sent, limitField: 'max_tokens' };
  }
  return null;
}

/** The parameters to try after a model spent the whole limit on thinking. */
export function afterSilence(sent: Parameters): Parameters | null {
  return sent.effort === 'none' || sent.effortSettled ? null : { ...sent, effort: 'none', temperature: false };
}
