import type { Passage } from '../../../db/queries/search.ts';
import { dependsOnPrevious, isListEntry, labelledOpening, type Unit, unitsOf } from '../../answer/index.ts';
import { truncate } from '../../common/index.ts';
import { headingName } from '../../knowledge/index.ts';
import { STATEMENT_BREAK } from '../../language/english/clauses.ts';
import { type Figure, figuresOf } from '../../language/english/figures.ts';

export interface Wording {
  title: string;
  heading: string;
  /** A sentence, a list entry, or a table row with its column names. */
  text: string;
  /** The sentence that it leans on, or that opens its list. */
  leadIn?: string;
}

export interface Statement extends Wording {
  figures: Figure[];
}

/** One figure of a statement. */
export interface Claim {
  statement: Statement;
  figure: Figure;
}

/** Bounds the work on a run-on sentence or a very wide row. */
const MAX_LENGTH = 1000;
const MAX_FIGURES = 12;

export function readStatement(wording: Wording): Statement {
  return { ...wording, figures: figuresOf(truncate(wording.text, MAX_LENGTH)).slice(0, MAX_FIGURES) };
}

function leadInOf(unit: Unit): string | undefined {
  if (dependsOnPrevious(unit)) return unit.previous?.text;
  if (!isListEntry(unit)) return labelledOpening(unit)?.text.split(':')[0];
  let before = unit.previous;
  while (isListEntry(before)) before = before?.previous;
  return before?.text.endsWith(':') ? before.text : undefined;
}

/** The statements of a passage that give a figure. */
export function statementsOf(passage: Passage): Statement[] {
  const heading = passage.headingPath.slice(-2).map(headingName).join(' > ');
  return unitsOf(passage)
    .filter(({ kind, text }) => kind !== 'code' && !text.endsWith('?'))
    .map((unit) => readStatement({ title: passage.title, heading, text: unit.text, leadIn: leadInOf(unit) }))
    .filter(({ figures }) => figures.length > 0);
}

/** A stretch of the statement with a neutral word for each figure, so that only what it speaks of is compared. */
export function blanked({ text, figures }: Statement, blank = 'some', from = 0, to = MAX_LENGTH): string {
  let result = '';
  let next = from;
  for (const { start, end } of figures.filter((figure) => figure.start >= from && figure.end <= to)) {
    result += text.slice(next, start) + blank;
    next = end;
  }
  return result + text.slice(next, to);
}

export function withHeading(statement: Statement): string {
  const { heading, leadIn = '' } = statement;
  return `${heading}: ${truncate(leadIn, MAX_LENGTH)} ${blanked(statement)}`;
}

export const withTitleAndHeading = (statement: Statement): string => `${statement.title} > ${withHeading(statement)}`;

/** The range of the text that belongs to one figure and not to the figures beside it. */
export function clauseOf({ text, figures }: Statement, figure: Figure): [from: number, to: number] {
  const breaks = [...text.slice(0, MAX_LENGTH).matchAll(STATEMENT_BREAK)].map(({ index }) => index);
  const between = figures
    .slice(1)
    .flatMap((next, index) => breaks.findLast((at) => at >= figures[index]!.end && at < next.start) ?? []);
  return [between.findLast((at) => at < figure.start) ?? 0, between.find((at) => at >= figure.end) ?? MAX_LENGTH];
}
