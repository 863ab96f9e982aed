import type { Rollup } from '../../../db/queries/rollups.ts';
import type { Measure } from '../../../db/schema/rollups.ts';
import { sum } from '../../common/index.ts';
import { percentile } from '../rollups/latency.ts';

/** A share or a time is null when there is nothing to work it out from. */
export interface Figures {
  questions: number;
  answered: number;
  refused: number;
  answeredShare: number | null;
  handoffs: number;
  helpful: number;
  unhelpful: number;
  helpfulShare: number | null;
  medianMs: number | null;
  p95Ms: number | null;
  inputTokens: number;
  outputTokens: number;
  /** In US dollars, for the models that have a price. */
  cost: number;
}

const share = (part: number, whole: number): number | null => (whole > 0 ? part / whole : null);

/** The figures of one day's rollups, or of many days' together. */
export function figuresOf(rollups: Rollup[]): Figures {
  const byMeasure = Map.groupBy(rollups, ({ measure }) => measure);
  const rowsOf = (measure: Measure): Rollup[] => byMeasure.get(measure) ?? [];
  const totalOf = (measure: Measure, wanted = ''): number =>
    sum(rowsOf(measure).map(({ key, total }) => (key === wanted ? total : 0)));

  const [answered, refused] = [totalOf('status', 'answered'), totalOf('status', 'refused')];
  const questions = answered + refused + totalOf('status', 'stopped') + totalOf('status', 'failed');
  const [helpful, unhelpful] = [totalOf('rating', 'helpful'), totalOf('rating', 'unhelpful')];
  const histogram = rowsOf('latency').map(({ key, total }) => ({ bucket: Number(key), count: total }));
  return {
    questions,
    answered,
    refused,
    answeredShare: share(answered, questions),
    handoffs: totalOf('handoffs'),
    helpful,
    unhelpful,
    helpfulShare: share(helpful, helpful + unhelpful),
    medianMs: percentile(histogram, 0.5),
    p95Ms: percentile(histogram, 0.95),
    inputTokens: totalOf('tokens', 'input'),
    outputTokens: totalOf('tokens', 'output'),
    cost: totalOf('cost'),
  };
}
