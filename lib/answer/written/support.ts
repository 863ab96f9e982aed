import type { Segment } from '../exchange/segments.ts';
import type { Unit } from '../passages/units.ts';
import type { Evidence } from './evidence.ts';

export type Verdict =
  | { verdict: 'supported'; support: NonNullable<Segment['support']> }
  /** A `gap` names a part of the question that is not covered. */
  | { verdict: 'neutral' | 'gap' | 'refusal' }
  | { verdict: 'unsound'; reason: string; refuses?: boolean };

/** A sentence with at least this share of its terms in a passage draws on it. */
export const DRAWS_ON = { marked: 0.25, unmarked: 0.4 };
/** A sentence this long that shares next to nothing with the evidence came from somewhere else. */
export const UNRELATED = { terms: 4, share: 0.15 };

export const shareOf = (wanted: string[], has: (item: string) => boolean): number =>
  wanted.filter(has).length / (wanted.length || 1);

export const unsound = (reason: string): Verdict => ({ verdict: 'unsound', reason });

/** The part of a passage that the customer is shown: its closest unit, and those that hold the other values. */
export function supportedBy(
  cited: Evidence[],
  { terms, values }: { terms: string[]; values: string[] },
  read: (unit: Unit, item: Evidence) => [terms: Set<string>, values: Set<string>],
): Verdict {
  const units = cited
    .flatMap((item) =>
      item.units
        .filter((unit) => unit.kind !== 'heading' || item.units.every(({ kind }) => kind === 'heading'))
        .map((unit) => {
          const [unitTerms, unitValues] = read(unit, item);
          const fit =
            2 * shareOf(values, (value) => unitValues.has(value)) + shareOf(terms, (term) => unitTerms.has(term));
          return { unit, values: unitValues, fit };
        }),
    )
    .toSorted((a, b) => b.fit - a.fit);
  const best = units[0]?.unit;
  if (!best) return { verdict: 'neutral' };
  const beside = units.filter(({ unit }) => unit.passage === best.passage);
  const used = [best, ...values.flatMap((value) => beside.find((other) => other.values.has(value))?.unit ?? [])];
  const [start, end] = [Math.min(...used.map(({ start }) => start)), Math.max(...used.map(({ end }) => end))];
  return { verdict: 'supported', support: { passage: best.passage, start, end } };
}
