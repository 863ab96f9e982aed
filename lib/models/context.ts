import type { PlatformContext } from '../platform/index.ts';
import type { ChooseChatModels } from './choice.ts';
import type { Prompts } from './prompts.ts';
import type { RelevanceModels } from './types.ts';

export interface ModelsContext extends PlatformContext {
  relevance: RelevanceModels;
  chatModels: ChooseChatModels;
  prompts: Prompts;
}
