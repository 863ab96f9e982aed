import { THRESHOLDS } from '../../lib/answer/decide.ts';
import { mean } from '../../lib/numbers.ts';
import type { Attempt } from './answering.ts';

/** What each strictness gives and costs, over single questions, for the fitted shops and for those only scored. */
export function describeTrade(attempts: Attempt[], confidenceOf: (attempt: Attempt) => number): string {
  const lines = Object.entries(THRESHOLDS).flatMap(([strictness, { quote }]) => {
    const answers = (attempt: Attempt): boolean => confidenceOf(attempt) >= quote;
    const share = (some: Attempt[], holds: (attempt: Attempt) => boolean): string =>
      mean(some.map((attempt) => Number(holds(attempt)))).toFixed(3);
    const ofSet = (name: string): Attempt[] => attempts.filter(({ example }) => example.set === name);
    const shops = [true, false].map((fitted) => {
      const all = attempts.filter(({ example }) => example.isShop && example.fitted === fitted);
      const answerable = all.filter(({ example }) => example.question.answerable);
      const nearMisses = all.filter(({ example }) => example.question.kind === 'near-miss');
      return [
        `${strictness}, ${fitted ? 'fitted' : 'scored'} shops:`,
        `correct ${share(all, (one) => (one.example.question.answerable ? answers(one) && one.verdict!.holds : !answers(one)))}`,
        `wrong ${share(answerable, (one) => answers(one) && !one.verdict!.holds)}`,
        `near misses refused ${share(nearMisses, (one) => !answers(one))}`,
      ].join(' ');
    });
    return [
      ...shops,
      `${strictness}: doc2dial openings answered ${share(ofSet('doc2dial'), answers)} clinc-oos refused ${share(ofSet('clinc-oos'), (one) => !answers(one))}`,
    ];
  });
  return lines.join('\n');
}
