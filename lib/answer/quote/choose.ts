import { sum } from '../../common/index.ts';
import type { QuestionForm } from '../../language/english/question-form.ts';
import { QUALIFIES } from '../../language/english/references.ts';
import { termsIn } from '../../language/index.ts';
import { assemble } from '../exchange/segments.ts';
import { isListEntry, labelledOpening, dependsOnPrevious, type Unit } from '../passages/units.ts';
import { composeQuote } from './compose.ts';
import { asRead, withoutAddresses } from './links.ts';
import type { WeighedUnit, Weighing } from './weigh-units.ts';

/** A quote has room for this many of its documents' usual sentences, within these bounds in characters. */
const ROOM = { sentences: 7, least: 590, most: 790 };
const SHORT_LIST = 400;
const MAX_PASSAGES = 3;
/** How likely the chosen units must be to hold the answer, for a quote to be complete. */
const SETTLED = 0.97;
/** A second passage makes a bigger claim on the reader than a second sentence of the first. */
const LEAST_SHARE = { samePassage: 0.008, otherPassage: 0.03 };
/** About what the title over a procedure takes. */
const LABEL_LENGTH = 60;

const passagesOf = (units: Iterable<Unit>): Set<Unit['passage']> => new Set([...units].map(({ passage }) => passage));

const lengthOf = (units: Iterable<Unit>): number =>
  sum([...units].map(({ text }) => withoutAddresses(text).length + 1));

/** As the customer reads it: with its labels, and without the addresses of its links. */
const shownLength = (units: Iterable<Unit>, question: string): number =>
  asRead(assemble(composeQuote([...units], { question, telling: [] })).answer).length;

/** A short unit leaves room for others, so it goes before a long one that is a little likelier. */
const worth = ({ unit, share }: WeighedUnit): number => share / (lengthOf([unit]) + 40) ** 0.7;

/** The fewest units that settle the question, each with what it cannot be read without. `room` is a share of the usual length. */
export function chooseUnits({ units, form, standalone }: Weighing, room = 1): Unit[] {
  const sentenceLength = lengthOf(units.map(({ unit }) => unit)) / units.length;
  const maxLength = room * Math.min(ROOM.most, Math.max(ROOM.least, ROOM.sentences * sentenceLength));
  const chosen = new Set<Unit>();
  const held = (): number => sum(units.map(({ unit, share }) => (chosen.has(unit) ? share : 0)));
  const addIfRoom = (added: Unit[]): boolean => {
    const grown = chosen.union(new Set(added));
    const fits =
      chosen.size === 0 || (passagesOf(grown).size <= MAX_PASSAGES && shownLength(grown, standalone) <= maxLength);
    if (fits) for (const unit of added) chosen.add(unit);
    return fits;
  };
  const add = (unit: Unit): void => {
    const added = addIfRoom(withNecessaryContext(unit, form)) || (unit.kind === 'item' && addIfRoom([unit]));
    if (added) addIfRoom(qualifiersOf(unit));
  };

  const best = units[0]!.unit;
  const sequel = best.next?.span === best.span ? [best.next] : [];
  add(best);
  // What to do usually follows the sentence that names the trouble.
  if (form.howTo) addIfRoom(sequel);
  for (const { unit, share } of units.slice(1).sort((a, b) => worth(b) - worth(a))) {
    if (held() >= SETTLED) break;
    if (isOtherRow(unit, best, standalone)) continue;
    if (share >= LEAST_SHARE[passagesOf(chosen).has(unit.passage) ? 'samePassage' : 'otherPassage']) add(unit);
  }
  addIfRoom(sequel);
  return [...chosen];
}

/** When the question names a row in full, another row of that table is another thing's price, unless it is a case of the first. */
function isOtherRow(unit: Unit, best: Unit, question: string): boolean {
  if (!unit.row || !best.row || unit.passage !== best.passage) return false;
  const [own, named, asked] = [unit.row.cells[0], best.row.cells[0], question].map(
    (text = '') => new Set(termsIn(best.passage.language, text)),
  ) as [Set<string>, Set<string>, Set<string>];
  return named.size > 0 && named.isSubsetOf(asked) && !own.isSubsetOf(asked) && !own.isSupersetOf(named);
}

/** Every step's heading, with as much of each step as the room allows: all of it, or how it opens. */
export function chooseSteps(steps: Unit[][], room = 1): Unit[] {
  const upTo = (count: number): Unit[] =>
    steps.flatMap((units) => {
      const first = units.findIndex(({ kind }) => kind !== 'heading');
      return first < 0 ? units : units.slice(0, first + count);
    });
  let count = 1;
  while (upTo(count + 1).length > upTo(count).length && lengthOf(upTo(count + 1)) <= room * ROOM.most - LABEL_LENGTH)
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
    dependsOnPrevious(first) && units.length < 3 && !isListEntry(first.previous);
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
