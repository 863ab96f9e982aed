import { sum } from '../../numbers.ts';
import type { QuestionForm } from '../question-form.ts';
import { withoutAddresses } from './links.ts';
import { isListEntry, labelledOpening, leansBack, type Unit } from './units.ts';
import type { Weighing } from './weigh-units.ts';

/** An answer is kept to the first, or to the second while it may well lack the point. A best unit or a procedure may need more. */
export const QUOTE_LENGTH = { usual: Number(process.env.L1 ?? 540), most: Number(process.env.L2 ?? 720) };
const SHORT_LIST = 400;
const MAX_PASSAGES = 3;
/** How likely the chosen units must be to hold the answer, for a quote to stay short, and for it to be complete. */
const SHARE = { likely: Number(process.env.S1 ?? 0.8), settled: Number(process.env.S2 ?? 0.9) };
/** A second passage makes a bigger claim on the reader than a second sentence of the first. */
const LEAST_SHARE = { samePassage: Number(process.env.M1 ?? 0.02), otherPassage: Number(process.env.M2 ?? 0.05) };
/** About what a label over a passage takes. */
const LABEL_LENGTH = 30;

const QUALIFIES =
  /^(?:However|But|Otherwise|Except|Unless|Only|After that|(?:It|This|That|These|They)\b.*\b(?:not|only|unless|must|otherwise))\b|\b(?:exceptions?|(?:does|do) not (?:apply|count)|None of (?:them|these) appl)/;

const passagesOf = (units: Iterable<Unit>): Set<Unit['passage']> => new Set([...units].map(({ passage }) => passage));

export const lengthOf = (units: Iterable<Unit>): number =>
  sum([...units].map(({ text }) => withoutAddresses(text).length + 1)) + LABEL_LENGTH * passagesOf(units).size;

/** The fewest units that settle the question, each with what it cannot be read without. `room` is a share of the usual length. */
export function chooseUnits({ units, form }: Pick<Weighing, 'units' | 'form'>, room = 1): Unit[] {
  const chosen = new Set<Unit>();
  const held = (): number => sum(units.map(({ unit, share }) => (chosen.has(unit) ? share : 0)));
  const addIfRoom = (added: Unit[]): boolean => {
    const grown = chosen.union(new Set(added));
    const maxLength = room * QUOTE_LENGTH[held() < SHARE.likely ? 'most' : 'usual'];
    const fits = chosen.size === 0 || (lengthOf(grown) <= maxLength && passagesOf(grown).size <= MAX_PASSAGES);
    if (fits) for (const unit of added) chosen.add(unit);
    return fits;
  };
  for (const { unit, share } of units) {
    const isFirst = chosen.size === 0;
    if (held() >= SHARE.settled) break;
    if (!isFirst && share < LEAST_SHARE[passagesOf(chosen).has(unit.passage) ? 'samePassage' : 'otherPassage'])
      continue;
    if (!addIfRoom(withNecessaryContext(unit, form))) continue;
    addIfRoom(qualifiersOf(unit));
    // What to do usually follows the sentence that names the trouble.
    if (form.howTo && isFirst && unit.next?.span === unit.span) addIfRoom([unit.next]);
  }
  return [...chosen];
}

/** Every step's heading, with as much of each step as the room allows: all of it, or how it opens. */
export function chooseSteps(steps: Unit[][], room = 1): Unit[] {
  const upTo = (count: number): Unit[] =>
    steps.flatMap((units) => {
      const first = units.findIndex(({ kind }) => kind !== 'heading');
      return first < 0 ? units : units.slice(0, first + count);
    });
  let count = 1;
  while (
    upTo(count + 1).length > upTo(count).length &&
    lengthOf(upTo(count + 1)) - LABEL_LENGTH * steps.length <= room * QUOTE_LENGTH.most
  )
    count++;
  // "Run this:" is nothing without what follows it.
  return [
    ...new Set(
      upTo(count).flatMap((unit) => (/[:：]$/.test(unit.text) && unit.next ? [unit, ...runFrom(unit.next)] : [unit])),
    ),
  ];
}

function withNecessaryContext(unit: Unit, form: QuestionForm): Unit[] {
  if (isListEntry(unit)) return fromList(unit, form);
  const units = [unit];
  for (
    let first = unit;
    leansBack(first) && units.length < 3 && !isListEntry(first.previous);
    first = first.previous!
  ) {
    units.push(first.previous!);
  }
  const introduces = /[:：]$/.test(unit.text) || (form.howTo && unit.next?.kind === 'step');
  const opening = labelledOpening(unit);
  return [...units, ...(opening ? [opening] : []), ...(introduces && unit.next ? runFrom(unit.next) : [])];
}

/** The unit and those of the same kind straight after it: a list, a table or a block of code. */
function runFrom(first: Unit): Unit[] {
  const run = [first];
  const continues = (next: Unit): boolean => (isListEntry(first) ? isListEntry(next) : next.kind === first.kind);
  while (first.kind !== 'paragraph' && run.at(-1)!.next && continues(run.at(-1)!.next!)) run.push(run.at(-1)!.next!);
  return run;
}

/** A procedure comes whole, unless the question is about one value in one step. */
function fromList(entry: Unit, form: QuestionForm): Unit[] {
  let first = entry;
  while (isListEntry(first.previous)) first = first.previous!;
  const list = runFrom(first);
  const isProcedure = list.some(({ kind }) => kind === 'step');
  const whole = (isProcedure && form.howTo) || (!form.wantedValue && lengthOf(list) <= SHORT_LIST);
  const leadIn = first.previous?.kind === 'paragraph' && /[:：]$/.test(first.previous.text) ? [first.previous] : [];
  return [...leadIn, ...(whole ? list : [entry])];
}

/** The conditions and exceptions that follow in the same paragraph. */
function qualifiersOf(unit: Unit): Unit[] {
  const { next } = unit;
  return next?.span === unit.span && QUALIFIES.test(next.text) ? [next, ...qualifiersOf(next)] : [];
}
