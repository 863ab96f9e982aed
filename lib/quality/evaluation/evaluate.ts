import { z } from 'zod';
import type { Source } from '../../../db/schema/conversations.ts';
import { type Answer, type AnswerContext, ask, findPassages, type RefusalReason } from '../../answer/index.ts';
import { parseFilter } from '../../knowledge/index.ts';
import { askForJson, firstToFinish } from '../../models/index.ts';
import { scoreCuratedAnswer } from './curated-set.ts';
import type { EvalQuestion } from './eval-set.ts';
import { evidenceFound, factFound, holdsAll, isRight, NDCG_PASSAGES, ndcgAt10 } from './measures.ts';

export const MEASURES = [
  'evidence found',
  'nDCG@10',
  'fact found',
  'not refused',
  'refused',
  'right',
  'wrong',
  'correct',
  'balanced',
  'right article',
  'page cited',
  'evidence quoted',
  'lost',
  'gained',
  'shown the fact',
  'characters sent',
  'relevant',
  'faithful',
] as const;

export type Measure = (typeof MEASURES)[number];
/** A measure that does not apply to a question is absent. */
export type Scores = Partial<Record<Measure, number>>;

export interface EvalOptions {
  search: boolean;
  answer: boolean;
  rerank: boolean;
  /** Has the chat model grade each answer. */
  grade: boolean;
  /** The longest answer that can be right. */
  maxLength?: number;
  /** Whether the set's documents were made curated answers. */
  curated?: boolean;
}

export interface Trial {
  question: EvalQuestion;
  scores: Scores;
  /** The sources of the first search results. */
  found?: string[];
  answer?: string;
  refusal?: RefusalReason;
  confidence?: number[];
  milliseconds?: number;
}

const gradeSchema = z.object({ relevant: z.boolean(), faithful: z.boolean() });

/** Runs one question through the same functions as the search and chat routes. */
export async function tryQuestion(app: AnswerContext, question: EvalQuestion, options: EvalOptions): Promise<Trial> {
  const trial: Trial = { question, scores: {} };
  const { scores } = trial;
  const { history, answerable, documents, evidence, expect, filter } = question;

  // First, because the models remember their scores, and an answer after the search would seem quicker than it is.
  if (options.answer) {
    const started = performance.now();
    const { answer, record } = await ask(app, { question: question.question, history, filter, unrecorded: true });
    trial.milliseconds = performance.now() - started;
    trial.answer = answer.answer;
    trial.refusal = record.refusal;
    trial.confidence = record.parts.flatMap(({ confidence, readerConfidence }) => readerConfidence ?? confidence ?? []);
    Object.assign(
      scores,
      options.curated ? scoreCuratedAnswer(question, answer) : scoreAnswer(question, answer, options),
    );
    if (options.grade && answer.status === 'answered') Object.assign(scores, await grade(app, question, answer));
  }

  if (options.search && answerable && documents.length + expect.length > 0) {
    const scope = { asOf: app.now(), audience: 'customer', filter: filter ? parseFilter(filter) : undefined } as const;
    const passages = await findPassages(app, {
      query: question.question,
      history,
      scope,
      topK: NDCG_PASSAGES,
      rerank: options.rerank,
    });
    const found = passages.map(({ docId, text }) => ({ source: docId, text }));
    trial.found = found.slice(0, 5).map(({ source }) => source);
    if (documents.length > 0) scores['nDCG@10'] = ndcgAt10(question, found);
    if (documents.length > 0 && evidence.length > 0) scores['evidence found'] = Number(evidenceFound(question, found));
    if (expect.length > 0) scores['fact found'] = Number(factFound(question, found));
  }
  return trial;
}

function scoreAnswer(question: EvalQuestion, given: Answer, { maxLength }: EvalOptions): Scores {
  const { documents, evidence, expect } = question;
  const { status, answer, sources, related } = given;
  const refused = Number(status === 'refused');
  if (!question.answerable) return { refused, correct: refused };
  const isGold = ({ source }: Source): boolean => documents.includes(source);
  const scores: Scores = { 'not refused': 1 - refused };
  if (expect.length > 0) {
    const right = Number(!refused && isRight(question, answer, maxLength));
    Object.assign(scores, { right, wrong: 1 - refused - right, correct: right });
    if (documents.length > 0)
      scores['right article'] = right || Number([...sources, ...related].slice(0, 3).some(isGold));
    return scores;
  }
  if (documents.length > 0) scores['page cited'] = Number(sources.some(isGold));
  if (evidence.length > 0)
    scores['evidence quoted'] = Number(!refused && evidence.some((one) => holdsAll(answer, [one])));
  return scores;
}

async function grade(
  app: AnswerContext,
  { question, history }: EvalQuestion,
  { answer, sources }: Answer,
): Promise<Scores> {
  const prompt = JSON.stringify({ conversation: history, question, passages: sources.map(({ text }) => text), answer });
  const grades = await askForJson(
    firstToFinish(await app.chatModels({ purpose: 'judge' }))!,
    { instructions: app.prompts.render('grade'), prompt },
    gradeSchema,
  );
  return grades ? { relevant: Number(grades.relevant), faithful: Number(grades.faithful) } : {};
}
