import { mean } from '../../common/index.ts';
import type { Embedder } from '../../models/index.ts';

/** Questions with their answers, on subjects that have nothing to do with each other. */
const PROBES = [
  ['When does the library close on Sunday?', 'On Sundays the library is open from noon until five.'],
  [
    'How deep should tulip bulbs be planted?',
    'Plant tulip bulbs in autumn, about three times as deep as they are tall.',
  ],
  ['Why is my printer leaving streaks?', 'Streaks on a page usually mean that the print head needs cleaning.'],
  ['Do I need a visa for a short stay?', 'Visitors staying under ninety days can enter without a visa.'],
  ['How long should rice be boiled?', 'Simmer white rice for twelve minutes, then let it rest under a lid.'],
  ['Can my dog travel on the train?', 'Small pets ride free in a carrier, and larger dogs need a ticket.'],
  ['What is the interest on a savings account?', 'Savings earn two percent interest a year, paid monthly.'],
  ['How often should a piano be tuned?', 'Have a piano tuned twice a year, and again after moving it.'],
] as const;

export interface ScoreRange {
  dimensions: number;
  /** The usual cosine of a question with an unrelated text, and with its answer. */
  unrelatedCosine: number;
  relatedCosine: number;
}

function cosine(a: number[], b: number[]): number {
  const dot = (x: number[], y: number[]): number => x.reduce((sum, value, index) => sum + value * (y[index] ?? 0), 0);
  return dot(a, b) / (Math.sqrt(dot(a, a) * dot(b, b)) || 1);
}

/** Embedders differ widely in the cosines they give, so each is measured once, when first used. */
export async function measureScoreRange(
  embedder: Embedder,
  prefixes: { queryPrefix: string; passagePrefix: string },
): Promise<ScoreRange> {
  const texts = PROBES.flatMap(([question, answer]) => [
    prefixes.queryPrefix + question,
    prefixes.passagePrefix + answer,
  ]);
  const vectors = await embedder.embed(texts, 'ingest');
  const meanCosine = (shift: number): number =>
    mean(PROBES.map((_, index) => cosine(vectors[2 * index]!, vectors[2 * ((index + shift) % PROBES.length) + 1]!)));
  return {
    dimensions: vectors[0]!.length,
    relatedCosine: meanCosine(0),
    unrelatedCosine: mean([1, 2, 3].map(meanCosine)),
  };
}

/** A cosine on one scale for every embedder: about 0 for an unrelated text and 1 for an answer. */
export function closeness({ unrelatedCosine, relatedCosine }: ScoreRange, value: number | undefined): number {
  if (value === undefined || Number.isNaN(value)) return 0;
  return (value - unrelatedCosine) / Math.max(relatedCosine - unrelatedCosine, 0.05);
}
