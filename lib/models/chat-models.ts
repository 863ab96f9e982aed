import type { Footnote } from '../app/footnote.ts';
import type { Config } from '../config/config.ts';
import { canReachOpenAi } from '../config/model-settings.ts';
import { FootnoteError } from '../errors.ts';
import { createOpenAiChat } from './openai/chat.ts';
import { createProvider } from './openai/provider.ts';
import type { ChatModel } from './types.ts';

const DEFAULT_OPENAI_MODEL = 'gpt-6-luna';

export interface ModelChoice {
  provider?: string;
  model?: string;
  /** `answer` unless told. */
  purpose?: 'answer' | 'rewrite' | 'judge' | 'triage' | 'vision';
}

/** The models to try, in order. None means quote mode. */
export type ChooseChatModels = (choice?: ModelChoice) => ChatModel[];

export function createChatModels(config: Config, _: Pick<Footnote, 'db' | 'now' | 'log'>): ChooseChatModels {
  const openai = createProvider(config);
  const setting = config.CHAT_MODEL ?? (config.OPENAI_API_KEY ? `openai:${DEFAULT_OPENAI_MODEL}` : 'quote');
  const names = [...setting.split(/\s*,\s*/), 'quote'];
  const configured = names
    .slice(0, names.indexOf('quote'))
    .map((name) => createOpenAiChat(openai, name.slice('openai:'.length)));

  return ({ provider, model } = {}) => {
    if (!provider && !model) return configured;
    if ((provider ?? model) === 'quote') return [];
    if ((provider ?? 'openai') !== 'openai' || !canReachOpenAi(config)) {
      const offered = canReachOpenAi(config) ? 'openai or quote' : 'quote, or set OPENAI_API_KEY';
      throw new FootnoteError('invalid_request', `That provider is not set up. Use ${offered}.`);
    }
    if (!model && configured.length > 0) return configured;
    const id = model?.replace(/^openai:/, '') ?? DEFAULT_OPENAI_MODEL;
    return [configured.find(({ name }) => name === `openai:${id}`) ?? createOpenAiChat(openai, id)];
  };
}
