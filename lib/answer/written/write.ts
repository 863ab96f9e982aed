import { z } from 'zod';
import { FootnoteError, isFootnoteError } from '../../common/index.ts';
import {
  askFirstForJson,
  type ChatModel,
  type ChatRequest,
  isPromptTooLong,
  type ModelsContext,
} from '../../models/index.ts';
import type { Segment } from '../exchange/segments.ts';
import { type DraftCheck, type DraftOutcome, streamDraft } from './draft.ts';
import { defused } from './prompt-tags.ts';
import { prepare, type WriteRequest } from './request.ts';
import { heedingSearch } from './search-again.ts';

export interface Writing {
  /** After any but `written`, nothing was yielded. */
  outcome: DraftOutcome | 'model_failed';
  /** What the model would like searched for, when it refuses. */
  searchFor?: string;
}

const MAX_REVISIONS = 2;
const reviewSchema = z.object({ approved: z.boolean(), feedback: z.string().default('') });

/** Has the first chat model that works write the answer. */
export async function* writeAnswer(app: ModelsContext, request: WriteRequest): AsyncGenerator<Segment, Writing> {
  const { record } = request;
  const models = [...request.models];
  const refitted = new Set<ChatModel>();
  for (let model; (model = models.shift());) {
    record.model = model.name;
    try {
      return yield* writeWith(app, model, request);
    } catch (err) {
      if (!isFootnoteError(err)) throw err;
      // Text that a customer has seen is never continued, by this model or another.
      const canRetry = !request.hasShownText();
      // The refusal has told the model's client how small the window is.
      if (canRetry && isPromptTooLong(err) && !refitted.has(model)) {
        refitted.add(model);
        models.unshift(model);
        continue;
      }
      record.modelFailures.push(err.message);
      app.log.warn({ err }, 'A chat model failed.');
      if (!canRetry) throw new FootnoteError('model_failed', 'The answer was interrupted. Ask again.');
    }
  }
  return { outcome: 'model_failed' };
}

async function* writeWith(
  app: ModelsContext,
  model: ChatModel,
  request: WriteRequest,
): AsyncGenerator<Segment, Writing> {
  const { record, question, settings } = request;
  const { chat, evidence, maySearch } = await prepare(app, model, request);
  const check: DraftCheck = {
    evidence,
    question,
    language: request.language,
    fallback: settings.fallbackMessage,
    onWithheld: (sentence, reason) => record.withheld.push({ sentence, reason }),
  };
  let searchFor: string | undefined;
  const writer = heedingSearch(model, (query) => (searchFor = query));
  let outcome: DraftOutcome;
  if (app.config.CAREFUL_MODE || !request.streaming) {
    const draft = await (app.config.CAREFUL_MODE
      ? reviewedDraft(app, writer, await request.modelsFor('judge'), chat, check)
      : wholeDraft(writer, chat, check));
    yield* draft.segments;
    outcome = draft.outcome;
  } else outcome = yield* streamDraft(writer, chat, check);
  return searchFor === undefined ? { outcome } : { outcome: 'refused', searchFor: maySearch ? searchFor : undefined };
}

interface Draft {
  segments: Segment[];
  outcome: DraftOutcome;
}

async function wholeDraft(model: ChatModel, chat: ChatRequest, check: DraftCheck): Promise<Draft> {
  const segments: Segment[] = [];
  const draft = streamDraft(model, { ...chat, whole: true }, check);
  let step = await draft.next();
  for (; !step.done; step = await draft.next()) segments.push(step.value);
  return { segments, outcome: step.value };
}

/** Careful mode: a second call judges each draft, and only an approved one is given. */
async function reviewedDraft(
  app: ModelsContext,
  model: ChatModel,
  judges: ChatModel[],
  chat: ChatRequest,
  check: DraftCheck,
): Promise<Draft> {
  let prompt = chat.prompt;
  for (let revision = 0; revision <= MAX_REVISIONS; revision++) {
    const draft = await wholeDraft(model, { ...chat, prompt }, check);
    if (draft.outcome !== 'written') return draft;
    const text = defused(draft.segments.map((segment) => segment.text).join(''));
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
  return { segments: [], outcome: 'unsound' };
}
