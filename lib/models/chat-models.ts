import { LRUCache } from 'lru-cache';
import type { Config } from '../platform/index.ts';
import { type ChooseChatModels, resolveChoice } from './choice.ts';
import type { ModelsContext } from './context.ts';
import { configuredModels, endpointOf, type ModelName } from './providers.ts';
import { createRemoteChat } from './remote/chat.ts';
import { metered } from './spending.ts';
import type { ChatModel } from './types.ts';

/** Of the models that only callers have named, this many keep their breaker and what their server accepts. */
const MAX_CALLERS_MODELS = 50;

/** The registry. A model is one object for every purpose, so that what one call learns serves the next. */
export function createChatModels(
  config: Config,
  { db, now, log, prompts }: Pick<ModelsContext, 'db' | 'now' | 'log' | 'prompts'>,
): ChooseChatModels {
  function create({ provider, id }: ModelName): ChatModel {
    const model = createRemoteChat(endpointOf(config, provider)!, id, {
      firstTokenMs: config.MODEL_FIRST_TOKEN_SECONDS * 1000,
      overallMs: config.MODEL_TIMEOUT_SECONDS * 1000,
      prompts,
      now,
    });
    return metered({ config, db, now, log }, model);
  }

  const configured = new Map(configuredModels(config).map((model) => [model.name, create(model)]));
  const recent = new LRUCache<string, ChatModel>({ max: MAX_CALLERS_MODELS });

  function callersModel(named: ModelName): ChatModel {
    const model = recent.get(named.name) ?? create(named);
    recent.set(named.name, model);
    return model;
  }

  return (choice = {}) =>
    resolveChoice(config, choice).map((named) => configured.get(named.name) ?? callersModel(named));
}
