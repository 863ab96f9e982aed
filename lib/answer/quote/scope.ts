import { NAMED_IN_PASSING, type Subjects, subjectsAskedIn, subjectsIn } from '../../language/english/subjects.ts';
import type { Unit } from '../passages/units.ts';

/** What a unit stands under, outermost first: its title, its headings and, in a table, its row's name. */
function labelSubjectsOf({ passage, row }: Unit): Subjects[] {
  const labels = [passage.title, ...passage.headingPath];
  const ofRow = row ? [subjectsIn(row.cells[0] ?? '', row.header[0])] : [];
  return [...labels.map((label, level) => subjectsIn(label, labels[level - 1])), ...ofRow];
}

export interface Scoping {
  /** The name that was asked about, if the unit is about another of its kind. */
  missedBy(unit: Unit): string | undefined;
  /** Whether the unit, or a label over it, has a name that was asked about. */
  names(unit: Unit): boolean;
}

/** Holds units to what the customer named. `asked` is their messages, newest last; the newest name of a kind counts. */
export function scopeTo(asked: string[], units: Unit[]): Scoping {
  const labels = new Map(units.map((unit) => [unit, labelSubjectsOf(unit)]));
  const labelled = (kind: string): Set<string> =>
    new Set([...labels.values()].flat().flatMap((subjects) => [...(subjects.get(kind) ?? [])]));
  const plans = labelled('plan');
  const wanted = [...new Map(asked.flatMap((message) => [...subjectsAskedIn(message, plans)]))]
    // One heading that names a country, such as "Shipping from the UK", does not part the documents by country.
    .filter(
      ([kind, names]) =>
        !NAMED_IN_PASSING.has(kind) || labelled(kind).union(names).size > 2 || !labelled(kind).isDisjointFrom(names),
    );

  function misses(unit: Unit, kind: string, names: Set<string>): boolean {
    const inText = subjectsIn(unit.text).get(kind);
    if (inText && !inText.isDisjointFrom(names)) return false;
    const nearest = labels
      .get(unit)!
      .findLast((subjects) => subjects.has(kind))
      ?.get(kind);
    if (nearest?.isDisjointFrom(names)) return true;
    // Under the right name alone, another is only mentioned: "Unlike the Pulse 2, it floats."
    return inText !== undefined && !NAMED_IN_PASSING.has(kind) && !nearest?.isSubsetOf(names);
  }

  return {
    names: (unit) =>
      [subjectsIn(unit.text), ...labels.get(unit)!].some((subjects) =>
        wanted.some(([kind, names]) => subjects.get(kind)?.isDisjointFrom(names) === false),
      ),
    missedBy(unit) {
      const [kind, names] = wanted.find(([kind, names]) => misses(unit, kind, names)) ?? [];
      return (
        names &&
        [kind!.startsWith('model:') ? kind!.slice('model:'.length) : '', [...names].join(', ')].join(' ').trim()
      );
    },
  };
}
