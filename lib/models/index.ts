/* Local and remote models. */

export { askFirstForJson, askForJson, askForJsonText } from './ask-for-json.ts';
export type { ModelChoice } from './choice.ts';
export {
  assertBudgetCanHold,
  assertResponds,
  connectModel,
  disconnectModel,
  lookForOllama,
  type ModelStatus,
  modelStatus,
  type OfferedModels,
  offeredModels,
  unsavedModel,
} from './connect.ts';
export { accountSchema, type ConnectionInput, connectionSchema, priceSchema } from './connection-input.ts';
export { loadModelSetup } from './connection.ts';
export type { ModelsContext } from './context.ts';
export { estimateTokens } from './estimate-tokens.ts';
export { firstToFinish } from './first-to-finish.ts';
export { listModels, listProviders } from './model-lists.ts';
export { isPromptTooLong, promptTooLong } from './prompt-too-long.ts';
export { fillTemplate } from './prompts.ts';
export { endpointOf, type ModelName, parseModelName, PROVIDERS } from './providers.ts';
export { type Spend, todaysSpend } from './spending.ts';
export type {
  Alignment,
  ChatModel,
  ChatPart,
  ChatRequest,
  Embedder,
  JsonSchema,
  Priority,
  Reader,
  RelevanceModels,
  TokenLimit,
  TokenUsage,
} from './types.ts';

export { MINILM, MPNET, MULTILINGUAL_EMBEDDER } from './local/catalog.ts';
export type { LocalModels } from './local/local-models.ts';

export { createRemoteEmbedder, describeEmbedder } from './remote/embedder.ts';
