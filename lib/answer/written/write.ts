import { z } from 'zod';
import type { Passage } from '../../../db/queries/search.ts';
import type { Footnote } from '../../app/footnote.ts';
import { FootnoteError, isFootnoteError } from '../../errors.ts';
import { askFirstForJson } from '../../models/ask-for-json.ts';
import { fillTemplate } from '../../models/prompts.ts';
import type { ChatModel, ChatRequest } from '../../models/types.ts';
import { turnsForPrompt } from '../../search/conversation.ts';
import { labelOf } from '../../search/search-text.ts';
import { currentAnswerPrompt } from '../../settings/answer-prompt.ts';
import type { Asked } from '../asked.ts';
import type { Cited } from '../cited-text.ts';
import { addUsage } from '../record.ts';
import { toEvidence } from './check.ts';
import { type DraftCheck, type DraftOutcome, streamDraft } from './draft.ts';

export interface WriteRequest extends Asked {
  question: string;
  /** The one that the answer rests on is first. */
  passages: Passage[];
}

const MAX_REVISIONS = 2;
const reviewSchema = z.object({ approved: z.boolean(), feedback: z.string().default('') });

/** So that text inside the prompt's tags cannot close them. */
const defused = (text: string): string => text.replace(/<(?=\/?(?:passages?|conversation|question|draft)\b)/gi, '‹');

/** Has the first chat model that works write the answer. After `unsound`, nothing was yielded and the caller quotes. */
export async function* writeAnswer(app: Footnote, request: WriteRequest): AsyncGenerator<Cited, DraftOutcome> {
  const { config, prompts } = app;
  const { record, signal } = request;
  const { companyName: company, fallbackMessage: fallback } = request.settings;
  const instructions = await currentAnswerPrompt(app);
  const evidence = request.passages.map(toEvidence).filter(({ units }) => units.length > 0);
  const check: DraftCheck = {
    evidence,
    fallback,
    question: request.question,
    onWithheld: (sentence, reason) => record.withheld.push({ sentence, reason }),
  };
  const chat: ChatRequest = {
    instructions: [fillTemplate(instructions.text, { company, fallback }), request.agent?.instructions]
      .filter(Boolean)
      .join('\n\n'),
    prompt: prompts.render('answer-input', {
      passages: defused(
        evidence.map(({ passage, text }, index) => `[${index + 1}] ${labelOf(passage)}\n${text}`).join('\n\n'),
      ),
      conversation: defused(
        turnsForPrompt(request.history, config.HISTORY_TOKENS)
          .map(({ role, text }) => `${role}: ${text}`)
          .join('\n'),
      ),
      question: defused(request.question),
    }),
    signal,
    onUsage: (usage) => addUsage(record, usage),
  };
  record.promptVersion = instructions.isShipped ? prompts.version : `${prompts.version}+${instructions.version}`;

  for (const model of request.models) {
    record.model = model.name;
    try {
      if (config.CAREFUL_MODE || !request.streaming) {
        const draft = await (config.CAREFUL_MODE
          ? reviewedDraft(app, model, request.modelsFor('judge'), chat, check)
          : wholeDraft(model, chat, check));
        yield* draft.stretches;
        return draft.outcome;
      }
      return yield* streamDraft(model, chat, check);
    } catch (err) {
      if (!isFootnoteError(err)) throw err;
      record.modelFailures.push(err.message);
      app.log.warn({ err }, 'A chat model failed.');
      // Text that a customer has seen is never continued by another model.
      if (request.hasShownText()) throw new FootnoteError('model_failed', 'The answer was interrupted. Ask again.');
    }
  }
  return 'unsound';
}

interface Draft {
  stretches: Cited[];
  outcome: DraftOutcome;
}

async function wholeDraft(model: ChatModel, chat: ChatRequest, check: DraftCheck): Promise<Draft> {
  const stretches: Cited[] = [];
  const draft = streamDraft(model, chat, check);
  let step = await draft.next();
  for (; !step.done; step = await draft.next()) stretches.push(step.value);
  return { stretches, outcome: step.value };
}

/** Careful mode: a second call judges each draft, and only an approved one is given. */
async function reviewedDraft(
  app: Footnote,
  model: ChatModel,
  judges: ChatModel[],
  chat: ChatRequest,
  check: DraftCheck,
): Promise<Draft> {
  let prompt = chat.prompt;
  for (let revision = 0; revision <= MAX_REVISIONS; revision++) {
    const draft = await wholeDraft(model, { ...chat, prompt }, check);
    if (draft.outcome !== 'written') return draft;
    const text = defused(draft.stretches.map((stretch) => stretch.text).join(''));
    const reply = await askFirstForJson(
      judges.length > 0 ? judges : [model],
      { ...chat, instructions: app.prompts.render('review'), prompt: `${chat.prompt}\n\n<draft>\n${text}\n</draft>` },
      reviewSchema,
    );
    const review = reply?.value;
    if (review?.approved) return draft;
    check.onWithheld(text, review ? `the review said: ${review.feedback}` : 'the review could not be read');
    if (!review) break;
    prompt = `${chat.prompt}\n\n${app.prompts.render('revise', { draft: text, feedback: defused(review.feedback) })}`;
  }
  return { stretches: [], outcome: 'unsound' };
}
