import { asRead } from '../../answer/index.ts';
import { sum } from '../../common/index.ts';
import type { EvalQuestion } from './eval-set.ts';

export interface Found {
  source: string;
  text: string;
}

const EVIDENCE_BUDGET = 4000;
const EVIDENCE_PREFIX = 60;
export const NDCG_PASSAGES = 50;
export const MAX_ANSWER_LENGTH = 800;

export const loosely = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();

export const evidenceKey = (evidence: string): string => loosely(evidence).slice(0, EVIDENCE_PREFIX).trim();

const plainly = (text: string): string => asRead(text).replace(/[*_`]/g, '').replace(/\s+/g, ' ').toLowerCase();

export function holdsAll(text: string, expected: string[]): boolean {
  const plain = plainly(text);
  return expected.every((wanted) => plain.includes(plainly(wanted)));
}

/** Whether the first 4,000 characters of results hold the start of each piece of evidence, from a gold document. */
export function evidenceFound(question: EvalQuestion, results: Found[]): boolean {
  let used = 0;
  const gold: string[] = [];
  for (const { source, text } of results) {
    if (used >= EVIDENCE_BUDGET) break;
    if (question.documents.includes(source)) gold.push(loosely(text.slice(0, EVIDENCE_BUDGET - used)));
    used += text.length;
  }
  return question.evidence.every((evidence) => gold.some((text) => text.includes(evidenceKey(evidence))));
}

/** Over documents, in the order of their best passage. */
export function ndcgAt10(question: EvalQuestion, results: Found[]): number {
  const ranked = [...new Set(results.slice(0, NDCG_PASSAGES).map(({ source }) => source))].slice(0, 10);
  const gain = (relevant: boolean[]): number => sum(relevant.map((is, rank) => Number(is) / Math.log2(rank + 2)));
  const ideal = [...new Set(question.documents)].slice(0, 10).map(() => true);
  return gain(ranked.map((source) => question.documents.includes(source))) / gain(ideal);
}

export function factFound(question: EvalQuestion, results: Found[]): boolean {
  return holdsAll(
    results
      .slice(0, 5)
      .map(({ text }) => text)
      .join('\n'),
    question.expect,
  );
}

export function isRight(question: EvalQuestion, answer: string, maxLength = MAX_ANSWER_LENGTH): boolean {
  return asRead(answer).length <= maxLength && holdsAll(answer, question.expect);
}
