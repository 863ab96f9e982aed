import {
  coverOf,
  extentOf,
  median,
  type Fragment,
  least,
  linesOf,
  most,
  overlapOf,
  runsOf,
  share,
  slabsOf,
  widthOf,
} from './geometry.ts';
import { isValue, STARTS_LOWER, UNSPACED } from './scripts.ts';
import { isTable, type Table } from './table.ts';

export type Item = Fragment | Table;

/** Lines that are read down one side of `x` and then down the other. */
interface Section {
  x: number;
  lines: Item[][];
}

const MOST_GUTTERS_TRIED = 24;
const DEEPEST_NESTING = 24;
/** A table row is seldom this many lines tall. */
const TALL = 12;

/** Cuts a page into parts that each read from top to bottom, in reading order. */
export function columnsOf(items: Item[], rightToLeft: boolean, depth = 0): Item[][] {
  if (items.length === 0) return [];
  const lines = linesOf(items);
  const sections = depth < DEEPEST_NESTING ? guttersOf(items).flatMap((x) => sectionsAt(x, lines)) : [];
  const [tallest] = sections.sort((a, b) => b.lines.length - a.lines.length);
  if (!tallest) return [items];
  const start = lines.indexOf(tallest.lines[0]!);
  const sides = rightToLeft ? sidesOf(tallest).toReversed() : sidesOf(tallest);
  return [
    lines.slice(0, start).flat(),
    ...(isInset(sides[1]!, sides[0]!) ? sides.toReversed() : sides),
    lines.slice(start + tallest.lines.length).flat(),
  ].flatMap((part) => columnsOf(part, rightToLeft, depth + 1));
}

/** A narrow box that was drawn first is read first, so that the text flowing around it stays whole. */
function isInset(box: Item[], text: Item[]): boolean {
  const drawnFirst = most(box, ({ order }) => order) < least(text, ({ order }) => order);
  return drawnFirst && widthOf(extentOf(box)) < 0.6 * widthOf(extentOf(text));
}

/** A gutter lies beside an edge that several lines share. */
function guttersOf(items: Item[]): number[] {
  const whole = extentOf(items);
  const edges = items
    .flatMap(({ left, right }) => [Math.floor(left) - 2, Math.ceil(right) + 2])
    .filter((x) => x > whole.left && x < whole.right);
  return [...Map.groupBy(edges, (x) => x)]
    .filter(([, same]) => same.length > 1)
    .sort((a, b) => b[1].length - a[1].length)
    .slice(0, MOST_GUTTERS_TRIED)
    .map(([x]) => x);
}

function sidesOf({ x, lines }: Section): [Item[], Item[]] {
  const items = lines.flat();
  return [items.filter(({ left }) => left < x), items.filter(({ left }) => left >= x)];
}

function sectionsAt(x: number, lines: Item[][]): Section[] {
  const isClear = (line: Item[]): boolean => line.every(({ left, right }) => right <= x || left >= x);
  const isTwoSided = (section: Section): boolean => sidesOf(section).every((side) => side.length > 0);
  return runsOf(lines, (above, line) => isClear(above) && isClear(line))
    .map((run) => ({ x, lines: run }))
    .filter((whole) => whole.lines.length > 1 && isTwoSided(whole))
    .flatMap((whole) => {
      if (crossingsOf(whole) >= whole.lines.length && sidesOf(whole).every(isProse)) return [whole];
      // The longer column goes on below the end of the other.
      return runsOf(
        slabsOf(whole.lines),
        (above, slab, [first]) => isTwoSided({ x, lines: first! }) && isTail(x, above, slab),
      )
        .map((slabs) => ({ x, lines: slabs.flat() }))
        .filter((section) => section.lines.length > 1 && isTwoSided(section) && isInColumns(section, lines));
    });
}

/** Whether a slab lies wholly in the column that was drawn last. */
function isTail(x: number, above: Item[][], slab: Item[][]): boolean {
  const latest = above.flat().reduce((a, b) => (b.order > a.order ? b : a));
  const near = isTable(latest) || slab[0]![0]!.y - latest.y < 3.5 * latest.size;
  return near && slab.flat().every(({ left }) => left < x === latest.left < x);
}

/** Whether the text just above or below is in cells that line up with the section's. */
function hasRowBeside(section: Section, lines: Item[][]): boolean {
  const cover = coverOf(section.lines.flat());
  const start = lines.indexOf(section.lines[0]!);
  const end = start + section.lines.length;
  const sides = [
    [section.lines[0]!, lines.slice(Math.max(0, start - TALL), start).reverse()],
    [section.lines.at(-1)!, lines.slice(end, end + TALL)],
  ] as const;
  return sides.some(([[edge], beyond], side) => {
    if (!beyond[0] || Math.abs(beyond[0][0]!.y - edge!.y) > 4.5 * edge!.size) return false;
    const cells: Item[] = [];
    for (const line of beyond) {
      cells.push(...line);
      if (coverOf([...cover, ...cells]).length < Math.max(2, cover.length - 1)) return false;
      if (coverOf(cells).length < 2) continue;
      // A bold row below is the header of a table that starts there.
      const opensTable = side === 1 && cells.every(isBold) && !section.lines.flat().every(isBold);
      return !opensTable && coverOf(cells).length <= coverOf([...cover, ...cells]).length;
    }
    return false;
  });
}

/** How often the writer's pen went from one side to the other. */
function crossingsOf({ x, lines }: Section): number {
  const drawn = lines.flat().sort((a, b) => a.order - b.order);
  return runsOf(drawn, (a, b) => a.left < x === b.left < x).length - 1;
}

/** Tells columns from a table row with wrapped cells, which has other rows for neighbours. */
function isInColumns(section: Section, lines: Item[][]): boolean {
  const sides = sidesOf(section);
  const [left, right] = [extentOf(sides[0]), extentOf(sides[1])];
  const size = median(sides.flat().map((item) => item.size));
  const heights = sides.map(heightOf);
  if (right.left - left.right < 0.6 * size || Math.min(widthOf(left), widthOf(right)) < 3 * size) return false;
  if (crossingsOf(section) > 2 + section.lines.length / 6 || isTableByColumn(section)) return false;
  if (sides.every(opensWithHeading)) return true;
  if (Math.min(...heights) >= TALL / 2 && Math.max(...heights) >= TALL) return true;
  const isText =
    Math.max(...heights) >= 3 ||
    sides.flat().some(isTable) ||
    sides.every((side) => side.length > 1 && share(side, isLong) >= 0.5);
  return isText && !hasRowBeside(section, lines);
}

function heightOf(side: Item[]): number {
  return linesOf(side).reduce((sum, line) => sum + most(line, (item) => (isTable(item) ? item.rows.length : 1)), 0);
}

function opensWithHeading(side: Item[]): boolean {
  const [first, second] = linesOf(side).map((line) => line[0]!);
  if (!first || !second || isTable(first)) return false;
  return first.size > 1.1 * second.size || (first.bold && (isTable(second) || !second.bold));
}

/** Names with their prices level beside them are a table, in whatever order they were drawn. */
function isTableByColumn(section: Section): boolean {
  const sides = sidesOf(section);
  const level = section.lines.filter((line) => line[0]!.left < section.x && line.at(-1)!.left >= section.x);
  if (level.length < 2 || level.length < 0.6 * Math.min(...sides.map((side) => linesOf(side).length))) return false;
  const holdsValues = (items: Item[]): boolean =>
    items.length > 1 && share(items, (item) => !isTable(item) && isValue(item.text)) >= 0.5;
  if (sides.some((side) => coverOf(side).length === 1 && holdsValues(side)))
    return level.length >= 0.4 * section.lines.length;
  // Otherwise it may be a table with a column of text beside it, or with another table.
  const [lone, other] = sides.toSorted((a, b) => coverOf(a).length - coverOf(b).length) as [Item[], Item[]];
  if (coverOf(lone).length > 1 || share(lone, isLong) > 0.5) return false;
  return coverOf(other).some((column) => holdsValues(other.filter((item) => overlapOf(item, column) > 0)));
}

const isBold = (item: Item): boolean => !isTable(item) && item.bold;

function isLong(item: Item): boolean {
  return isTable(item) || item.text.split(' ').length >= 4 || (UNSPACED.test(item.text) && item.text.length >= 12);
}

/** Full lines of many words, with sentences that run on from one to the next. */
function isProse(side: Item[]): boolean {
  const lines = side.filter((item): item is Fragment => !isTable(item));
  const runsOn = ({ text }: Fragment): boolean => STARTS_LOWER.test(text) || /^\p{Lo}/u.test(text);
  const widest = most(lines, widthOf);
  const pitches = linesOf(lines).map(
    (line, index, all) => (line[0]!.y - (all[index - 1]?.[0]?.y ?? line[0]!.y)) / line[0]!.size,
  );
  return (
    lines.length >= 4 &&
    share(lines, (line) => isLong(line) && widthOf(line) > 0.7 * widest) >= 0.65 &&
    share(lines, runsOn) >= 0.4 &&
    share(pitches, (pitch) => pitch < 1.8) > 0.7
  );
}
