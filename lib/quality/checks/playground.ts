import type { CheckFields } from '../../../db/queries/checks.ts';
import { listDraftIds } from '../../../db/queries/drafts.ts';
import { type Answer, type AnswerContext, type AnswerRecord, ask, type Question } from '../../answer/index.ts';
import { MAX_PHRASE_LENGTH } from '../../common/index.ts';
import { figuresOf } from '../../language/english/figures.ts';
import { isFallback, loadSettings } from '../../platform/index.ts';
import { findOutOfReach, type OutOfReach } from './out-of-reach.ts';
import { holdsPhrase } from './verdict.ts';

export interface Trial extends Omit<Answer, 'conversationId' | 'messageId'> {
  record: AnswerRecord;
  /** A check that this answer passes. Null for small talk and the like. */
  check: CheckFields | null;
}

export interface ExplainedTrial extends Trial {
  outOfReach: OutOfReach | null;
}

type Tried = Pick<Question, 'question' | 'history' | 'asOf' | 'signal'> & { withDrafts: boolean };

const SUGGESTED_FIGURES = 3;

async function toQuestion(app: AnswerContext, { withDrafts, history = [], ...asked }: Tried): Promise<Question> {
  const settings = await loadSettings(app);
  return {
    ...asked,
    history: history.filter(({ text }) => !isFallback(settings, text)),
    drafts: withDrafts ? await listDraftIds(app.db, asked.asOf ?? app.now()) : undefined,
    unrecorded: true,
  };
}

/** Answers as for a customer, and stores nothing. */
export async function tryQuestion(app: AnswerContext, asked: Tried): Promise<Trial> {
  const { answer: given, record } = await ask(app, await toQuestion(app, asked));
  const { conversationId: _conversation, messageId: _message, ...shown } = given;
  return { ...shown, record, check: checkFor(asked.question, given) };
}

/** The same, and after a refusal a look among the documents that customers cannot see. */
export async function explainQuestion(app: AnswerContext, asked: Tried): Promise<ExplainedTrial> {
  const trial = await tryQuestion(app, asked);
  const outOfReach = trial.status === 'refused' ? await findOutOfReach(app, await toQuestion(app, asked)) : null;
  return { ...trial, outOfReach };
}

/** Figures outlast a rewording. Without any, a quote is held to its first sentence, and a model only to answering. */
function checkFor(question: string, { answer, status, mode, citations }: Answer): CheckFields | null {
  if (status === 'refused') return { question, expect: [], refuse: true };
  if (status !== 'answered') return null;
  const figures = [...new Set(figuresOf(answer).map(({ written }) => written))].slice(0, SUGGESTED_FIGURES);
  const quotes = mode === 'model' ? [] : citations.slice(0, 1).map(({ start, end }) => answer.slice(start, end));
  const expect = (figures.length > 0 ? figures : quotes)
    .map((phrase) => phrase.replace(/\s+/g, ' ').trim())
    .filter((phrase) => phrase && phrase.length <= MAX_PHRASE_LENGTH && holdsPhrase(answer, phrase));
  return { question, expect, refuse: false };
}
