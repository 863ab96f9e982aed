import { centreOf, extentOf, type Fragment, type Interval, linesOf, median, runsOf, widthOf } from './geometry.ts';
import { listEntryOf, opensEntry } from './lists.ts';
import { ENDS_SENTENCE, isRightToLeft, STARTS_LOWER, UNSPACED } from './scripts.ts';

export interface Paragraph {
  lines: Fragment[];
  /** Its last line reaches the edge of the column, so it may go on in the next. */
  endsFull: boolean;
}

/** In ems, from baseline to baseline. */
const DOUBLE_SPACING = 2.7;
const INLINE_LABEL = /^\p{Lu}[^:.!?]{0,30}:(?:\s|$)/u;

/** Joins the wrapped lines of one column. `room` is the least width that the column is known to have. */
export function paragraphsOf(fragments: Fragment[], room: number, rightToLeft: boolean): Paragraph[] {
  const lines = linesOf(fragments).map((line) => lineOf(line, rightToLeft));
  const width = Math.max(room, widthOf(extentOf(lines)));
  const wraps = (above: Fragment, line: Fragment): boolean =>
    widthOf(above) > 0.7 * width &&
    isWordy(above) &&
    !ENDS_SENTENCE.test(above.text) &&
    isSameSize(above, line) &&
    /^[\p{Ll}\p{Lo}]/u.test(line.text);
  const pitches = lines.slice(1).flatMap((line, index) => {
    const above = lines[index]!;
    return wraps(above, line) ? [(line.y - above.y) / line.size] : [];
  });
  const widestPitch = Math.min(DOUBLE_SPACING, Math.max(1.25, pitches.length > 0 ? median(pitches) : 1.4) * 1.2);
  const isClose = (above: Fragment, line: Fragment): boolean =>
    isSameSize(above, line) &&
    line.y - above.y <= (wraps(above, line) && STARTS_LOWER.test(line.text) ? DOUBLE_SPACING : widestPitch) * line.size;
  return runsOf(lines, isClose).flatMap((run) => {
    const edges = extentOf(run);
    const isFull = (line: Fragment, next?: Fragment): boolean => {
      const word = next ? firstWordWidth(next) : 4 * line.size;
      const reach = rightToLeft ? edges.right - line.left : line.right - edges.left;
      return reach + word + line.size >= Math.max(widthOf(edges), 0.72 * width);
    };
    return runsOf(run, (above, line, paragraph) => continues(paragraph, line, isFull(above, line), rightToLeft)).map(
      (paragraph) => ({ lines: paragraph, endsFull: isFull(paragraph.at(-1)!) }),
    );
  });
}

export const isSameSize = (a: { size: number }, b: { size: number }): boolean =>
  Math.abs(a.size - b.size) <= 0.07 * Math.max(a.size, b.size);

/** One line from the fragments on a baseline. */
export function lineOf(fragments: Fragment[], rightToLeft: boolean): Fragment {
  if (fragments.length === 1) return fragments[0]!;
  const backwards = rightToLeft || isRightToLeft(fragments.map(({ text }) => text).join(''));
  const ordered = backwards ? fragments.toReversed() : fragments;
  const main = fragments.reduce((longest, other) => (other.text.length > longest.text.length ? other : longest));
  // Word draws the bullets of a second-level list as the letter o.
  const texts = ordered.map(({ text, monospace }, index) => (index === 0 && text === 'o' && monospace ? '•' : text));
  return {
    ...main,
    ...extentOf(fragments),
    text: texts.join(' '),
    bold: main.bold && ordered.slice(1).every(({ bold }) => bold),
    startsBold: ordered[0]!.startsBold,
  };
}

function firstWordWidth(line: Fragment): number {
  if (UNSPACED.test(line.text[0]!)) return 1.5 * line.size;
  return (1.15 * widthOf(line) * line.text.split(' ')[0]!.length) / line.text.length;
}

function continues(paragraph: Fragment[], line: Fragment, aboveIsFull: boolean, rightToLeft: boolean): boolean {
  const [first, above] = [paragraph[0]!, paragraph.at(-1)!];
  const startOf = ({ left, right }: Interval): number => (rightToLeft ? -right : left);
  const indent = (startOf(line) - startOf(above)) / line.size;
  const ended = ENDS_SENTENCE.test(above.text);
  if (above.monospace && line.monospace && !aboveIsFull) return false;
  if (opensEntry(line.text)) {
    // A sentence can wrap just before a number and a full stop, or before a dash.
    const inList = opensEntry(first.text) && indent < 0.5;
    const mayBeProse = /^[\dA-Z(–-]/.test(line.text) && listEntryOf(line.text)?.number !== 1;
    if (
      inList ||
      !mayBeProse ||
      !aboveIsFull ||
      ended ||
      above.bold !== line.bold ||
      /;(?: and| or)?$/.test(above.text)
    )
      return false;
  }
  if (!ended && STARTS_LOWER.test(line.text) && (aboveIsFull || (above.text.length > 20 && above.bold === line.bold)))
    return true;
  const centred = Math.abs(centreOf(above) - centreOf(line)) < 1.5 && Math.abs(indent) > 0.1;
  if (centred && line.bold && above.bold && !ended) return true;
  if (
    above.bold !== line.bold &&
    (line.bold
      ? ended || !aboveIsFull || !ENDS_SENTENCE.test(line.text)
      : !line.startsBold && paragraph.every(({ bold }) => bold))
  )
    return false;
  if (INLINE_LABEL.test(line.text) && (ended || line.startsBold || INLINE_LABEL.test(first.text))) return false;
  const hangs = paragraph.length === 1 && (opensEntry(first.text) || !ended);
  if (indent > 0.7 && !hangs && !centred) return false;
  if (indent < -0.7 && ended && (paragraph.length > 1 || opensEntry(first.text))) return false;
  return aboveIsFull && (isWordy(above) || above.text.endsWith('-') || (paragraph.length > 1 && !ended));
}

/** A line of a word or two is an entry of its own, even if it is the longest in its column. */
function isWordy({ text }: Fragment): boolean {
  return text.length >= (UNSPACED.test(text) ? 8 : 18);
}
