import { FootnoteError } from '../common/index.ts';
import type { ProviderName } from '../platform/index.ts';
import { priceOf } from './prices.ts';
import {
  chainFor,
  chatEndpointsOf,
  configuredModels,
  defaultModelOf,
  type ModelSetup,
  type ModelName,
  modelName,
  parseModelName,
  type Purpose,
} from './providers.ts';
import type { ChatModel } from './types.ts';

export interface ModelChoice {
  provider?: string;
  /** An id, `provider:id`, or several with commas. */
  model?: string;
  /** `answer` unless told. A provider or a model, when given, goes before it. */
  purpose?: Purpose;
}

/** The models to try, in order. None means quote mode. */
export type ChooseChatModels = (choice?: ModelChoice) => Promise<ChatModel[]>;

const MAX_CHOSEN = 5;
/** Google takes the id in the address, so it may hold nothing that leads to another path. */
export const MODEL_ID = /^(?!.*\.\.)[\w@][\w@.:/+-]{0,199}$/;

const refusal = (message: string): FootnoteError => new FootnoteError('invalid_request', message);

/** The models that a choice stands for, in order. None means quote mode. */
export function resolveChoice(config: ModelSetup, { provider, model, purpose = 'answer' }: ModelChoice): ModelName[] {
  const chain = chainFor(config, purpose);
  if (!provider && !model) return chain;
  if (provider === 'quote') return [];
  const chosen = provider ? setUpProvider(config, provider) : undefined;
  if (chosen && !model) {
    const own = chain.filter((link) => link.provider === chosen);
    if (own.length > 0) return own;
  }

  const listed = model || defaultModelOf(config, chosen!);
  if (!listed) throw refusal(`The provider ${provider} has no default model. Name one in "model".`);
  const names = [...listed.split(',').map((name) => name.trim()), 'quote'];
  const wanted = names.slice(0, names.indexOf('quote'));
  if (wanted.length > MAX_CHOSEN) throw refusal(`"model" names over ${MAX_CHOSEN} models. Name fewer.`);
  return wanted.map((name) => resolveName(config, name, chosen));
}

function resolveName(config: ModelSetup, name: string, provider?: ProviderName): ModelName {
  const configured = configuredModels(config);
  const likely = configured.find(({ id }) => id === name) ?? configured[0];
  const model = parseModelName(name) ?? modelName(provider ?? likely?.provider ?? 'openai', name);
  if (provider && model.provider !== provider)
    throw refusal(`That model belongs to ${model.provider}, not to ${provider}. Leave out "provider".`);
  const known = configured.find((other) => other.name === model.name);
  if (known) return known;

  setUpProvider(config, model.provider);
  if (!MODEL_ID.test(model.id))
    throw refusal('That is not a model name. Use up to 200 letters, digits and the signs . _ - : / @ +.');
  if (config.DAILY_BUDGET_USD !== undefined && !priceOf(config, model.name))
    throw refusal(`A daily budget is set, and ${model.name} has no price. Add it to MODEL_PRICES or use another.`);
  return model.provider === config.connected?.provider ? { ...model, endpoint: config.connected.endpoint } : model;
}

function setUpProvider(config: ModelSetup, name: string): ProviderName {
  const offered = chatEndpointsOf(config).map(({ provider }) => provider);
  const provider = offered.find((known) => known === name);
  if (provider) return provider;
  const advice = offered.length > 0 ? `${offered.join(', ')} or quote` : 'quote, or set OPENAI_API_KEY';
  throw refusal(`That provider is not set up. Use ${advice}.`);
}
