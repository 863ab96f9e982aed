import { THRESHOLDS } from '../../lib/answer/quote/decide.ts';
import { sigmoid, weigh, type Weights } from '../../lib/common/linear.ts';
import { mean } from '../../lib/common/numbers.ts';
import type { Attempt } from './answering.ts';
import { BORROWED } from './examples.ts';

/** What each strictness gives and costs, on the real pages and on the invented shops. */
export function describeTrade(attempts: Attempt[], confidence: Weights): string {
  const share = (some: Attempt[], holds: (attempt: Attempt) => boolean): string =>
    mean(some.map((attempt) => Number(holds(attempt)))).toFixed(3);
  const written = attempts.filter(({ example }) => example.question.kind !== BORROWED);
  const lines = [...Map.groupBy(written, ({ example }) => (example.isReal ? 'real pages' : 'shops'))].flatMap(
    ([group, all]) =>
      Object.entries(THRESHOLDS).map(([strictness, needed]) => {
        const answers = ({ features, onSubject = 1 }: Attempt): boolean =>
          features !== undefined && onSubject * sigmoid(weigh(confidence, features)) >= needed;
        const answerable = all.filter(({ example }) => example.question.answerable);
        const nearMisses = all.filter(({ example }) => example.question.kind === 'near-miss');
        return [
          `${group}, ${strictness}:`,
          `correct ${share(all, (one) => (one.example.question.answerable ? answers(one) && one.isRight : !answers(one)))}`,
          `right ${share(answerable, (one) => answers(one) && one.isRight)}`,
          `wrong ${share(answerable, (one) => answers(one) && !one.isRight)}`,
          `near misses refused ${share(nearMisses, (one) => !answers(one))}`,
        ].join(' ');
      }),
  );
  return lines.join('\n');
}
