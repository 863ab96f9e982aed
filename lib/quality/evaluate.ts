import { z } from 'zod';
import { type Answer, ask } from '../answer/answer.ts';
import { findPassages } from '../answer/find-passages.ts';
import type { Footnote } from '../app/footnote.ts';
import { askForJson } from '../models/ask-for-json.ts';
import { firstToFinish } from '../models/first-to-finish.ts';
import type { EvalQuestion } from './eval-set.ts';
import { evidenceFound, factFound, isRight, NDCG_PASSAGES, ndcgAt10 } from './measures.ts';

export const MEASURES = [
  'evidence found',
  'nDCG@10',
  'fact found',
  'not refused',
  'refused',
  'right',
  'wrong',
  'correct',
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
}

export interface Trial {
  question: EvalQuestion;
  scores: Scores;
  /** The sources of the first search results. */
  found?: string[];
  answer?: string;
  confidence?: number[];
  milliseconds?: number;
}

const gradeSchema = z.object({ relevant: z.boolean(), faithful: z.boolean() });

/** Runs one question through the same functions as the search and chat routes. */
export async function tryQuestion(app: Footnote, question: EvalQuestion, options: EvalOptions): Promise<Trial> {
  const trial: Trial = { question, scores: {} };
  const { scores } = trial;
  const { history, answerable, documents, evidence, expect } = question;

  // First, because the models remember their scores, and an answer after the search would seem quicker than it is.
  if (options.answer) {
    const started = performance.now();
    const { answer, record } = await ask(app, { question: question.question, history, unrecorded: true });
    trial.milliseconds = performance.now() - started;
    trial.answer = answer.answer;
    trial.confidence = record.parts.map(({ confidence, readerConfidence }) => readerConfidence ?? confidence);
    Object.assign(scores, scoreAnswer(question, answer));
    if (options.grade && answer.status === 'answered') Object.assign(scores, await grade(app, question, answer));
  }

  if (options.search && answerable && documents.length + expect.length > 0) {
    const scope = { asOf: app.now(), audience: 'customer' } as const;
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

function scoreAnswer(question: EvalQuestion, { status, answer }: Answer): Scores {
  const refused = Number(status === 'refused');
  if (!question.answerable) return { refused, correct: refused };
  if (question.expect.length === 0) return { 'not refused': 1 - refused };
  const right = Number(!refused && isRight(question, answer));
  return { 'not refused': 1 - refused, right, wrong: 1 - refused - right, correct: right };
}

async function grade(app: Footnote, { question, history }: EvalQuestion, { answer, sources }: Answer): Promise<Scores> {
  const prompt = JSON.stringify({ conversation: history, question, passages: sources.map(({ text }) => text), answer });
  const grades = await askForJson(
    firstToFinish(app.chatModels({ purpose: 'judge' }))!,
    { instructions: app.prompts.render('grade'), prompt },
    gradeSchema,
  );
  return grades ? { relevant: Number(grades.relevant), faithful: Number(grades.faithful) } : {};
}
