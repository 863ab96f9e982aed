import type { Passage, Scope } from '../../db/queries/search.ts';
import type { AnswerMode } from '../../db/schema/conversations.ts';
import type { Footnote } from '../app/footnote.ts';
import type { ChatModel } from '../models/types.ts';
import type { Turn } from '../search/conversation.ts';
import { SLIGHT_FOLLOW_UP } from '../search/rank.ts';
import type { Settings } from '../settings/fields.ts';
import type { Cited } from './cited-text.ts';
import { closePassages } from './decide.ts';
import { examine, type Finding } from './examine.ts';
import { QUOTE_LENGTH } from './quote/choose.ts';
import { composeQuote } from './quote/compose.ts';
import { addTime, type AnswerRecord, timed } from './record.ts';
import { rewriteQuestion } from './rewrite.ts';
import { understand } from './understand.ts';
import { writeAnswer } from './written/write.ts';

export interface Asked {
  message: string;
  history: Turn[];
  scope: Scope;
  settings: Settings;
  models: ChatModel[];
  streaming: boolean;
  hasShownText(): boolean;
  record: AnswerRecord;
  signal?: AbortSignal;
}

export interface Outcome {
  status: 'answered' | 'refused' | 'smalltalk';
  mode: AnswerMode;
  related?: Passage[];
}

const ORDINALS = ['first', 'second', 'last'];

/** Understand, search, decide, compose and check. Yields the answer a stretch at a time. */
export async function* respond(app: Footnote, asked: Asked): AsyncGenerator<Cited, Outcome> {
  const { models, record } = asked;
  const understood = understand(asked.message);
  if (understood.kind === 'smalltalk') {
    yield { text: understood.reply };
    return { status: 'smalltalk', mode: 'quote' };
  }

  const { parts, history } = await standaloneParts(app, asked, understood.parts);
  const findings: Finding[] = [];
  for (const [index, question] of parts.entries()) {
    const earlierParts = parts.slice(0, index).map((text) => ({ role: 'user', text }) as const);
    const maxQuoteLength = QUOTE_LENGTH / parts.length;
    findings.push(await examine(app, { ...asked, question, history: [...history, ...earlierParts], maxQuoteLength }));
  }

  function* refuse(mode: AnswerMode): Generator<Cited, Outcome> {
    yield { text: asked.settings.fallbackMessage };
    return { status: 'refused', mode, related: closePassages(findings) };
  }

  const writable = findings.map(({ canWrite }) => canWrite);
  if (models.length > 0 && writable.includes(true)) {
    const started = performance.now();
    const outcome = yield* writeAnswer(app, {
      ...asked,
      question: parts.filter((_, index) => writable[index]).join(' '),
      history: record.parts[0]!.followUp > SLIGHT_FOLLOW_UP ? history : [],
      passages: [
        ...new Map(findings.flatMap(({ passages }) => passages).map((passage) => [passage.chunkId, passage])).values(),
      ],
    });
    addTime(record, 'compose', started);
    if (outcome === 'refused') return yield* refuse('model');
    if (outcome === 'written') {
      yield* notCovered(writable);
      return { status: 'answered', mode: 'model' };
    }
  }

  const quotable = findings.filter(({ canQuote }) => canQuote);
  if (quotable.length === 0) return yield* refuse('quote');
  yield* composeQuote(quotable.flatMap(({ quoted }) => quoted));
  yield* notCovered(findings.map(({ canQuote }) => canQuote));
  return { status: 'answered', mode: 'quote' };
}

/** With a chat model, a rewrite stands in for the conversation. Without one, search weighs the conversation itself. */
async function standaloneParts(
  app: Footnote,
  asked: Asked,
  parts: string[],
): Promise<{ parts: string[]; history: Turn[] }> {
  const { history, models, record } = asked;
  if (!models[0] || history.length === 0 || parts.length === 0) return { parts, history };
  const rewritten = await timed(record, 'rewrite', () =>
    rewriteQuestion(app, models[0]!, { ...asked, message: parts.join(' ') }),
  );
  const understood = rewritten ? understand(rewritten) : undefined;
  return understood?.kind === 'question' ? { parts: understood.parts, history: [] } : { parts, history };
}

function notCovered(covered: boolean[]): Cited[] {
  const missing = ORDINALS.filter((_, index) => covered[index] === false);
  if (missing.length === 0) return [];
  return [{ text: `\n\nI don't have information on the ${missing.join(' or the ')} part of your question.` }];
}
