import { mean, quantile } from '../../common/index.ts';
import { type Measure, MEASURES, type Scores, type Trial } from './evaluate.ts';

export function meanScores(trials: Trial[]): Scores {
  // A share of only the unanswerable questions would pass for a share of all.
  const canBeCorrect = trials.every(({ scores }) => scores.correct !== undefined);
  const entries = MEASURES.filter((measure) => measure !== 'correct' || canBeCorrect).flatMap((measure) => {
    const values = trials.flatMap(({ scores }) => scores[measure] ?? []);
    return values.length > 0 ? [[measure, mean(values)]] : [];
  });
  const means: Scores = Object.fromEntries(entries);
  const { refused, 'not refused': answered, right } = means;
  // For a set that says only whether each question can be answered.
  const isBalanced = refused !== undefined && answered !== undefined && right === undefined;
  return isBalanced ? { ...means, balanced: (refused + answered) / 2 } : means;
}

const LOWER_IS_BETTER: string[] = ['wrong', 'lost', 'gained'] satisfies Measure[];

export function isFailure({ scores }: Trial): boolean {
  return Object.entries(scores).some(([measure, value]) => value === Number(LOWER_IS_BETTER.includes(measure)));
}

/** Each measure by kind of question, then over all. */
export function formatReport(trials: Trial[]): string {
  const groups = [...Map.groupBy(trials, ({ question }) => question.kind), ['all', trials] as const];
  const measures = MEASURES.filter((measure) => measure in meanScores(trials));
  const rows = [
    ['kind', 'questions', ...measures],
    ...groups.map(([kind, some]) => [
      kind,
      String(some.length),
      ...measures.map((measure) => meanScores(some)[measure]?.toFixed(measure === 'characters sent' ? 0 : 3) ?? '-'),
    ]),
  ];
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]!.length));
  const lines = rows.map((row) =>
    row.map((cell, column) => (column === 0 ? cell.padEnd(width(0)) : cell.padStart(width(column)))).join('  '),
  );

  const times = trials.flatMap(({ milliseconds }) => milliseconds ?? []);
  const percentile = (share: number): number => Math.round(quantile(times, share));
  if (times.length > 0)
    lines.push(
      '',
      `An answer took ${percentile(0.5)} ms at the median and ${percentile(0.95)} ms at the 95th percentile.`,
    );
  return lines.join('\n');
}
