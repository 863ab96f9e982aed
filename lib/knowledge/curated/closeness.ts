import { dot, sum } from '../../common/index.ts';
import { fold } from '../../language/index.ts';

export interface Embedded {
  text: string;
  vector: number[];
}

/** The share of a similarity that comes from spelling. It finds typos and a shop's own terms, which the embedder lacks. */
const SPELLING_SHARE = 0.35;
/** The ridge penalty. Without it, two nearly equal wordings could be subtracted to reach a question unlike either. */
const RIDGE = 0.2;

function trigramsOf(text: string): Set<string> {
  const words = (fold(text).match(/[\p{L}\p{N}]+/gu) ?? []).map((word) => ` ${word} `);
  return new Set(words.flatMap((word) => Array.from({ length: word.length - 2 }, (_, at) => word.slice(at, at + 3))));
}

interface Point {
  vector: number[];
  /** A unit vector over character trigrams. */
  spelling: Map<string, number>;
}

/** A trigram counts for less the more answers use it, so the shop's name or "how do I" decides nothing. */
function pointMaker(answers: Embedded[][]): (text: Embedded) => Point {
  const users = new Map<string, number>();
  for (const wordings of answers) {
    for (const trigram of trigramsOf(wordings.map(({ text }) => text).join(' ')))
      users.set(trigram, (users.get(trigram) ?? 0) + 1);
  }
  return ({ text, vector }) => {
    const trigrams = [...trigramsOf(text)];
    const weights = trigrams.map((trigram) => Math.log1p((answers.length + 1) / ((users.get(trigram) ?? 0) + 1)));
    const length = Math.sqrt(dot(weights, weights));
    return { vector, spelling: new Map(trigrams.map((trigram, index) => [trigram, weights[index]! / length])) };
  };
}

function similarity(one: Point, other: Point): number {
  const spelling = sum([...one.spelling].map(([trigram, weight]) => weight * (other.spelling.get(trigram) ?? 0)));
  return (1 - SPELLING_SHARE) * dot(one.vector, other.vector) + SPELLING_SHARE * spelling;
}

/**
 * The length of the question's projection on the wordings: √(kᵀ(K + λI)⁻¹k), by Cholesky's method. Each wording adds
 * only what the earlier ones did not explain, so ten ways to say the same count for little more than one.
 */
function projection(question: Point, wordings: Point[]): number {
  const rows: number[][] = [];
  const coordinatesOf = (point: Point): number[] => {
    const found: number[] = [];
    for (const [index, row] of rows.entries())
      found.push((similarity(point, wordings[index]!) - dot(found, row)) / row[index]!);
    return found;
  };
  for (const wording of wordings) {
    const row = coordinatesOf(wording);
    rows.push([...row, Math.sqrt(1 + RIDGE - dot(row, row))]);
  }
  return Math.hypot(...coordinatesOf(question));
}

/** For each answer, from 0 to 1, how well a blend of its wordings matches the question in meaning and spelling. */
export function closenessTo(question: Embedded, answers: Embedded[][]): number[] {
  const pointOf = pointMaker(answers);
  const asked = pointOf(question);
  return answers.map((wordings) => projection(asked, wordings.map(pointOf)));
}

/** The mean cosine among wordings: near 1 when they ask one narrow thing, near 0.3 when they range over a topic. */
export function narrownessOf(wordings: Embedded[]): number {
  const total = wordings[0]!.vector.map((_, axis) => sum(wordings.map(({ vector }) => vector[axis]!)));
  return dot(total, total) / wordings.length ** 2;
}
