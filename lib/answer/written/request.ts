import type { Passage } from '../../../db/queries/search.ts';
import { turnsForPrompt } from '../../knowledge/index.ts';
import { isEnglishTag } from '../../language/index.ts';
import {
  type ChatModel,
  type ChatRequest,
  estimateTokens,
  fillTemplate,
  type ModelsContext,
  promptTooLong,
} from '../../models/index.ts';
import type { Asked } from '../exchange/asked.ts';
import { addUsage } from '../exchange/record.ts';
import { currentAnswerPrompt } from './answer-prompt.ts';
import { asSent, gatherContext } from './context.ts';
import { type Evidence, toEvidence } from './evidence.ts';
import { defused } from './prompt-tags.ts';

export interface WriteRequest extends Asked {
  question: string;
  /** What the search found, best first. */
  found: Passage[];
  fromTools: Passage[];
  maySearch: boolean;
}

export interface Prepared {
  chat: ChatRequest;
  evidence: Evidence[];
  /** Whether the model was offered another search. */
  maySearch: boolean;
}

/** Of a small window, the most that the conversation may take. */
const HISTORY_SHARE = 0.2;
/** In careful mode, the same prompt is sent again with a draft and a review after it. */
const REVIEW_TOKENS = 700;
const LANGUAGE_NAMES = new Intl.DisplayNames('en', { type: 'language' });

/** The request for one model, with as much of the documents as the setting and its window allow. */
export async function prepare(app: ModelsContext, model: ChatModel, request: WriteRequest): Promise<Prepared> {
  const { config, prompts } = app;
  const { record, signal, found, scope, language } = request;
  const { companyName: company, fallbackMessage: fallback } = request.settings;
  const saved = await currentAnswerPrompt(app);
  record.promptVersion = saved.isShipped ? prompts.version : `${prompts.version}+${saved.version}`;
  const instructions = [fillTemplate(saved.text, { company, fallback }), request.agent?.instructions]
    .filter(Boolean)
    .join('\n\n');

  const room = ((await model.promptRoom()) ?? Infinity) - (config.CAREFUL_MODE ? REVIEW_TOKENS : 0);
  const turns = turnsForPrompt(request.history, Math.min(config.HISTORY_TOKENS, room * HISTORY_SHARE));
  const promptOf = (evidence: Evidence[], maySearch: boolean): string => {
    const input = prompts.render('answer-input', {
      passages: defused(evidence.map(asSent).join('\n').trimEnd()),
      conversation: defused(turns.map(({ role, text }) => `${role}: ${text}`).join('\n')),
      question: defused(request.question),
    });
    const isAllEnglish = isEnglishTag(language) && found.every((passage) => isEnglishTag(passage.language));
    const inLanguage = !isAllEnglish && prompts.render('answer-language', { language: LANGUAGE_NAMES.of(language)! });
    return [input, inLanguage, maySearch && prompts.render('search-again')].filter(Boolean).join('\n\n');
  };

  const fromTools = request.fromTools.map(toEvidence).filter(({ units }) => units.length > 0);
  const tokens = Math.min(
    config.CONTEXT_TOKENS,
    room - estimateTokens(instructions + promptOf(fromTools, request.maySearch)),
  );
  const context = found.length > 0 ? await gatherContext(app, scope, found, tokens) : { evidence: [], isWhole: false };
  // What changes with the question comes after the documents, so that a provider can cache those.
  const evidence = [...context.evidence, ...fromTools];
  if (evidence.length === 0) throw promptTooLong(model.name);
  const maySearch = request.maySearch && !context.isWhole;
  const chat: ChatRequest = {
    instructions,
    prompt: promptOf(evidence, maySearch),
    signal,
    onUsage: (usage) => addUsage(record, usage),
  };
  return { chat, evidence, maySearch };
}
