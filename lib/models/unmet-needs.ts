import type { ModelConfig } from '../platform/config/model-settings.ts';
import { READER } from './local/catalog.ts';
import { priceOf } from './prices.ts';
import { chainFor, configuredModels, endpointOf, MODEL_NAMING_SETTINGS, parseChain, PROVIDERS } from './providers.ts';

/** Settings that are each well formed, but name what is not there or cannot work together. */
export function unmetModelNeeds(config: ModelConfig): string[] {
  const unreachable = MODEL_NAMING_SETTINGS.flatMap((setting) =>
    parseChain(config[setting])
      .filter(({ provider }) => !endpointOf(config, provider))
      .map(({ provider, name }) => `${setting} names ${name}, so ${PROVIDERS[provider].needs} must be set`),
  );
  const unpriced = configuredModels(config)
    .filter(({ name }) => config.DAILY_BUDGET_USD !== undefined && !priceOf(config, name))
    .map(({ name }) => `DAILY_BUDGET_USD needs the price of ${name}, so add ${name}=INPUT/OUTPUT to MODEL_PRICES`);
  return [
    ...unreachable,
    ...unpriced,
    ...(config.READER_MODEL && config.READER_MODEL.replace(/^local:/, '') !== READER.repository
      ? [`READER_MODEL must be local:${READER.repository}`]
      : []),
    ...(config.ENRICH_CHUNKS && chainFor(config, 'answer').length === 0
      ? ['ENRICH_CHUNKS needs a chat model, so set OPENAI_API_KEY or CHAT_MODEL']
      : []),
  ];
}
