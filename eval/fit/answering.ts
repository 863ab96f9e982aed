import { assemble } from '../../lib/answer/exchange/segments.ts';
import { findCandidates } from '../../lib/answer/quote/candidates.ts';
import { composeQuote } from '../../lib/answer/quote/compose.ts';
import { confidenceFeatures } from '../../lib/answer/quote/confidence.ts';
import { findQuote } from '../../lib/answer/quote/find-quote.ts';
import { PASSAGES_SEARCHED } from '../../lib/answer/quote/answer-by-quote.ts';
import type { Unit } from '../../lib/answer/passages/units.ts';
import { weighUnits } from '../../lib/answer/quote/weigh-units.ts';
import type { Features, Weights } from '../../lib/common/linear.ts';
import { holdsAll, isRight } from '../../lib/quality/evaluation/measures.ts';
import { rank, type SearchResult } from '../../lib/knowledge/search/search.ts';
import { type Example, NEW_SUBJECT } from './examples.ts';
import { weightOf } from './ranking.ts';
import { type Choice, fitChoices, fitVerdicts } from './regression.ts';
import { chanceOnSubject } from '../../lib/answer/quote/decide.ts';

/** The quote that would be given for a question. It has no features when there is none. */
export interface Attempt {
  example: Example;
  quote?: string;
  features?: Features;
  /** The probability that it follows up, where it was taken to. Otherwise 1. */
  onSubject?: number;
  isRight: boolean;
}

export async function searchFor({ app, retrieval }: Example): Promise<SearchResult> {
  const found = await rank(app, retrieval);
  return { ...found, hits: found.hits.slice(0, PASSAGES_SEARCHED) };
}

const asWritten = (examples: Example[]): Example[] => examples.filter(({ question }) => question.kind !== NEW_SUBJECT);

const answers = ({ question: { documents, expect } }: Example, { passage, text }: Unit): boolean =>
  documents.includes(passage.source) && expect.some((wanted) => holdsAll(text, [wanted]));

export async function fitQuoting(examples: Example[]): Promise<Weights> {
  const choices: Choice[] = [];
  for (const example of asWritten(examples).filter(({ question }) => question.answerable)) {
    const found = await searchFor(example);
    const { units } = await weighUnits(example.app, found.retrieval, await findCandidates(example.app.db, found));
    const right = units.map(({ unit }) => answers(example, unit));
    if (right.includes(true))
      choices.push({ options: units.map(({ features }) => features), right, weight: weightOf(example) });
  }
  return fitChoices(choices, 3);
}

export async function attemptAll(examples: Example[]): Promise<Attempt[]> {
  const attempts: Attempt[] = [];
  for (const example of asWritten(examples)) {
    const { app, question } = example;
    const found = await searchFor(example);
    const chosen = await findQuote(app, found);
    if ('reason' in chosen) {
      attempts.push({ example, isRight: false });
      continue;
    }
    const { units, weighing, telling } = chosen;
    const quote = assemble(composeQuote(units, { question: weighing.standalone, telling })).answer;
    const features = await confidenceFeatures(app, found.retrieval, weighing, units);
    const onSubject = chanceOnSubject(found);
    attempts.push({ example, quote, features, onSubject, isRight: question.answerable && isRight(question, quote) });
  }
  return attempts;
}

export const fitConfidence = (attempts: Attempt[]): Weights =>
  fitVerdicts(
    attempts.flatMap(({ example, features, isRight: holds }) =>
      features ? [{ features, holds, weight: weightOf(example) }] : [],
    ),
    5,
  );
