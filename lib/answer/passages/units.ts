import type { Passage } from '../../../db/queries/search.ts';
import type { Span } from '../../../db/schema/documents.ts';
import { labelRow, parseRow } from '../../common/index.ts';
import { addressesTheAssistant } from '../../language/english/instructions.ts';
import { EARLY_PRONOUN, OPENS_WITH_REFERENCE } from '../../language/english/references.ts';
import { sentenceRanges } from '../../language/index.ts';

/** The least that can be quoted: a sentence, a list entry, a table row or a piece of code. */
export interface Unit {
  passage: Passage;
  kind: Exclude<Span['kind'], 'header'>;
  /** Its range in the passage's text. */
  start: number;
  end: number;
  /** A row's has its column names. */
  text: string;
  row?: Row;
  /** Units of one paragraph share this. */
  span: number;
  previous?: Unit;
  next?: Unit;
}

const ANSWER_MARK = /^(?:A\d*|Answer) ?: /;
const INLINE_LABEL = /^\p{Lu}[^:.!?]{0,40}:(?= )/u;

export function unitsOf(passage: Passage): Unit[] {
  const units: Unit[] = [];
  let header: string[] = [];
  for (const [span, { kind, start, end }] of passage.spans.entries()) {
    const text = passage.text.slice(start, end);
    if (kind === 'header') header = parseRow(text);
    else if (kind === 'row') {
      const cells = parseRow(text);
      units.push({ passage, kind, start, end, span, text: labelRow(header, cells), row: { header, cells } });
    } else if (kind === 'paragraph') {
      const skipped = ANSWER_MARK.exec(text)?.[0].length ?? 0;
      for (const range of sentenceRanges(text.slice(skipped), passage.language)) {
        const [from, to] = [start + skipped + range.start, start + skipped + range.end];
        units.push({ passage, kind, start: from, end: to, span, text: passage.text.slice(from, to) });
      }
    } else units.push({ passage, kind, start, end, span, text });
  }
  // What follows an order to the assistant, in its paragraph, is the rest of that order.
  const orders = units.filter(({ text }) => addressesTheAssistant(text));
  const kept = units.filter((unit) => !orders.some((order) => order.span === unit.span && order.start <= unit.start));
  for (const [index, unit] of kept.entries()) Object.assign(unit, { previous: kept[index - 1], next: kept[index + 1] });
  return kept;
}

/** Whether a sentence makes no sense without the one before it. */
export function dependsOnPrevious(unit: Unit): boolean {
  if (unit.kind !== 'paragraph' || !unit.previous) return false;
  const afterYesOrNo = unit.previous.span === unit.span && isBareReply(unit.previous);
  const endsInPronoun = unit.previous.span === unit.span && /\b(?:it|them)\.$/.test(unit.text);
  return afterYesOrNo || endsInPronoun || OPENS_WITH_REFERENCE.test(unit.text) || EARLY_PRONOUN.test(unit.text);
}

export const isBareReply = (unit: Unit): boolean => /^(?:Yes|No|Not yet|Sure|Absolutely)[.!]$/.test(unit.text);

export const isListEntry = (unit: Unit | undefined): boolean => unit?.kind === 'item' || unit?.kind === 'step';

/** The first sentence of the paragraph, when it opens with a label such as "Phone:". */
export function labelledOpening(unit: Unit): Unit | undefined {
  let first = unit;
  while (first.previous?.span === unit.span) first = first.previous;
  return first !== unit && INLINE_LABEL.test(first.text) ? first : undefined;
}

export interface Row {
  header: string[];
  cells: string[];
}
