import { LRUCache } from 'lru-cache';
import { type ChooseChatModels, resolveChoice } from './choice.ts';
import { loadModelSetup, withBudget } from './connection.ts';
import type { ModelsContext } from './context.ts';
import { priceOf } from './prices.ts';
import { configuredModels, endpointOf, type ModelName, type ModelSetup } from './providers.ts';
import { createRemoteChat } from './remote/chat.ts';
import { metered } from './spending.ts';
import type { ChatModel } from './types.ts';

type Wiring = Pick<ModelsContext, 'config' | 'db' | 'now' | 'log' | 'prompts' | 'vault'>;

/** Of the models that the environment does not name, this many keep their breaker and what their server accepts. */
const MAX_RECENT_MODELS = 50;

/** A model that has learnt nothing yet, and whose calls are not counted. */
export function openChatModel({ config, prompts, now }: Wiring, { provider, id, endpoint }: ModelName): ChatModel {
  const model = createRemoteChat(endpoint ?? endpointOf(config, provider)!, id, {
    firstTokenMs: config.MODEL_FIRST_TOKEN_SECONDS * 1000,
    overallMs: config.MODEL_TIMEOUT_SECONDS * 1000,
    prompts,
    now,
  });
  return { ...model, connectionId: endpoint?.connectionId };
}

/** The registry. A model is one object for every purpose, so that what one call learns serves the next. */
export function createChatModels(app: Wiring): ChooseChatModels {
  const create = (setup: ModelSetup, named: ModelName): ChatModel =>
    metered(app, openChatModel(app, named), priceOf(setup, named.name));
  const configured = new Map(configuredModels(app.config).map((named) => [named.name, create(app.config, named)]));
  const recent = new LRUCache<string, ChatModel>({ max: MAX_RECENT_MODELS });

  function modelFor(setup: ModelSetup, named: ModelName): ChatModel {
    const key = named.endpoint ? `${named.endpoint.connectionId} ${named.name}` : named.name;
    const model = configured.get(key) ?? recent.get(key) ?? create(setup, named);
    if (!configured.has(key)) recent.set(key, model);
    return model;
  }

  return async (choice = {}) => {
    const inForce = await loadModelSetup(app);
    const setup = choice.provider || choice.model ? await withBudget(app, inForce) : inForce;
    return resolveChoice(setup, choice).map((named) => modelFor(setup, named));
  };
}
