import type { QuestionForm } from '../question-form.ts';
import { isListEntry, labelledOpening, leansBack, type Unit } from './units.ts';
import type { Weighing } from './weigh-units.ts';

/** An answer is kept to this, unless its best unit or a procedure needs more. */
export const QUOTE_LENGTH = 520;
const SHORT_LIST = 400;
const MAX_CHOICES = 3;
/** No further unit is added once those chosen are this likely to hold the answer. */
const SETTLED = 0.9;
/** A second passage makes a bigger claim on the reader than a second sentence of the first. */
const LEAST_SHARE = { samePassage: 0.05, otherPassage: 0.1 };

const QUALIFIES =
  /^(?:However|But|Otherwise|Except|Unless|Only|After that|(?:It|This|That|These|They)\b.*\b(?:not|only|unless|must|otherwise))\b|\b(?:exceptions?|(?:does|do) not (?:apply|count)|None of (?:them|these) appl)/;

const lengthOf = (units: Iterable<Unit>): number => [...units].reduce((total, { text }) => total + text.length + 1, 0);

/** The fewest units that settle the question, each with what it cannot be read without. */
export function chooseUnits({ units, form }: Weighing, maxLength = QUOTE_LENGTH): Unit[] {
  const chosen = new Set<Unit>();
  const addIfRoom = (added: Unit[]): boolean => {
    const fits = chosen.size === 0 || lengthOf(new Set([...chosen, ...added])) <= maxLength;
    if (fits) for (const unit of added) chosen.add(unit);
    return fits;
  };
  const picked: Unit[] = [];
  for (const { unit, share } of units) {
    const settled = units.reduce((total, weighed) => total + (chosen.has(weighed.unit) ? weighed.share : 0), 0);
    if (picked.length > 0 && (picked.length === MAX_CHOICES || settled >= SETTLED)) break;
    const isNear = picked.some(({ passage }) => passage.chunkId === unit.passage.chunkId);
    if (picked.length > 0 && share < LEAST_SHARE[isNear ? 'samePassage' : 'otherPassage']) continue;
    if (!addIfRoom(withNecessaryContext(unit, form))) continue;
    picked.push(unit);
    addIfRoom(qualifiersOf(unit));
    // What to do usually follows the sentence that names the trouble.
    if (form.howTo && picked.length === 1 && unit.next?.span === unit.span) addIfRoom([unit.next]);
  }
  return [...chosen];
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
