import type { ModelConfig, Price } from '../platform/config/model-settings.ts';

/** List prices without caching. docs/models.md gives their sources and date. */
const LISTED = new Map<string, Price>([
  ['openai:gpt-6-luna', { input: 0.1, output: 0.5 }],
  ['openai:gpt-6-sol', { input: 2, output: 10 }],
  ['anthropic:claude-haiku-5-5', { input: 0.1, output: 0.5 }],
  ['anthropic:claude-sonnet-5-5', { input: 2, output: 10 }],
  ['anthropic:claude-opus-5-5', { input: 4, output: 20 }],
  ['google:gemini-3.5-flash-lite', { input: 0.3, output: 2.5 }],
]);

const FREE: Price = { input: 0, output: 0 };

export function priceOf(config: ModelConfig, model: string): Price | undefined {
  return config.MODEL_PRICES?.get(model) ?? LISTED.get(model) ?? (model.startsWith('ollama:') ? FREE : undefined);
}
