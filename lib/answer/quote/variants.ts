import type { Choice } from '../../../db/schema/conversations.ts';
import { stepNumberOf } from '../../language/english/layout.ts';
import { subjectsIn } from '../../language/english/subjects.ts';
import { inSingleWords } from '../../language/english/support-words.ts';
import { termsOf } from '../../language/index.ts';
import type { Unit } from '../passages/units.ts';
import type { WeighedUnit } from './weigh-units.ts';

/** The same statement for one product, plan or case among several, with the title or heading that says which. */
export interface Variant {
  weighed: WeighedUnit;
  label: string;
}

const MAX_VARIANTS = 5;
/** Of the best unit's share. Less, and the question has in effect chosen. */
const LEAST_SHARE = 0.04;
const SHARED_WORDS = 0.6;

const labelsOf = ({ passage }: Unit): string[] => [passage.title, ...passage.headingPath];

/** Whether two statements differ in little but their figures and their own labels' words. */
function readAlike(one: Unit, other: Unit, labels: string): boolean {
  const ignored = new Set(termsOf(labels));
  const frameOf = ({ text }: Unit): Set<string> =>
    new Set(termsOf(text).filter((term) => !/\d/.test(term))).difference(ignored);
  const [a, b] = [frameOf(one), frameOf(other)];
  return a.size > 1 && a.intersection(b).size >= SHARED_WORDS * a.union(b).size;
}

/** The one level at which the labels of two units part, if the units are variants. */
function partingLevel(one: Unit, other: Unit): number | undefined {
  const [ours, theirs] = [labelsOf(one), labelsOf(other)];
  const [level, ...more] = [...ours.keys()].filter((at) => ours[at] !== theirs[at]);
  if (level === undefined || more.length > 0 || ours.length !== theirs.length) return undefined;
  // The steps of one procedure are not alternatives.
  if (stepNumberOf(ours[level]) !== undefined) return undefined;
  const [a, b] = [subjectsIn(ours[level]!, ours[level - 1]), subjectsIn(theirs[level]!, theirs[level - 1])];
  const nameRivals = [...a].some(([kind, names]) => b.get(kind)?.isDisjointFrom(names));
  return nameRivals || readAlike(one, other, `${ours[level]} ${theirs[level]}`) ? level : undefined;
}

/** The best unit and its counterparts under other labels, best first. Empty when it has none. */
export function variantsOf([best, ...others]: WeighedUnit[]): Variant[] {
  const rivals = others.flatMap((weighed) => {
    const level = weighed.share >= LEAST_SHARE * best!.share ? partingLevel(best!.unit, weighed.unit) : undefined;
    return level === undefined ? [] : [{ weighed, level }];
  });
  const level = rivals[0]?.level;
  if (level === undefined) return [];
  const all = [best!, ...rivals.filter((rival) => rival.level === level).map(({ weighed }) => weighed)];
  const byLabel = Map.groupBy(all, ({ unit }) => labelsOf(unit)[level]!);
  return [...byLabel].slice(0, MAX_VARIANTS).map(([label, [weighed]]) => ({ weighed: weighed!, label }));
}

/** Those whose own words, which not all the labels have, are most fully in the question. */
export function namedIn(question: string, variants: Variant[]): Variant[] {
  // "Turn on" names the heading that says "enable".
  const asked = new Set(termsOf(`${question} ${inSingleWords(question.toLowerCase())}`));
  const terms = variants.map(({ label }) => new Set(termsOf(label)));
  const own = terms.map((some) => [...some].filter((term) => !terms.every((other) => other.has(term))));
  const scores = own.map((some) => (some.length > 0 && some.every((term) => asked.has(term)) ? some.length : 0));
  return variants.filter((_, index) => scores[index]! > 0 && scores[index] === Math.max(...scores));
}

/** A choice is named without the words that end every label: "Pulse 2", not "Pulse 2 user guide". */
export function choicesOf(question: string, variants: Variant[]): Choice[] {
  const labels = variants.map(({ label }) => label.split(' '));
  while (labels.every((words) => words.length > 2 && words.at(-1) === labels[0]!.at(-1)))
    for (const words of labels.toReversed()) words.pop();
  return labels
    .map((words) => words.join(' '))
    .map((label) => ({ label, question: `${question.replace(/[?\s]+$/, '')} (${label})?` }));
}
