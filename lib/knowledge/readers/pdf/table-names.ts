import {
  type Box,
  centreOf,
  extentOf,
  type Fragment,
  type Interval,
  least,
  linesOf,
  most,
  overlapOf,
  widthOf,
} from './geometry.ts';

/** The first and last of the columns that a name stands for. */
type Range = readonly [first: number, last: number];

interface Column extends Interval {
  /** The edge that its values share, if they share just one. */
  flush?: 'left' | 'right';
}

/** A wider table is left as it stands, since each range of its columns is tried. */
const MOST_COLUMNS = 30;

/**
 * Moves the names of a header of several lines over the columns that they name. With no rules to go by, a centred
 * name stands clear of its values, and the name of a group stands between its columns. Undefined if they do not fit.
 */
export function namesOver(
  values: Interval[],
  names: Fragment[],
  body: Fragment[],
  dividers: Box[],
): Fragment[] | undefined {
  const columns = values.map((column): Column => ({ ...column, flush: flushOf(column, body) }));
  const lines = linesOf(names);
  const fullest = most(lines, (line) => line.length);
  const leafIndex = lines.findIndex((line) => line.length === fullest);
  if (lines.length < 2 || fullest > columns.length || columns.length > MOST_COLUMNS) return undefined;
  const leaves = lines[leafIndex]!;
  const places = placesOf(leaves, columns);
  if (new Set(places).size < leaves.length) return undefined;
  const named = columns.map((column, index) => extentOf([column, leaves[places.indexOf(index)] ?? column]));
  const ranges = lines.flatMap((line, index): Range[] => {
    if (index === leafIndex) return places.map((place) => [place, place]);
    if (index > leafIndex) return placesOf(line, named).map((place) => [place, place]);
    const leafOf = (column: number): Fragment | undefined => leaves[places.indexOf(column)];
    return widestOf(line.map((name) => rangesOf(name, { names, named, leafOf, dividers })));
  });
  if (ranges.length < names.length) return undefined;
  return lines.flat().map((name, index) => ({ ...name, ...extentOf(ranges[index]!.map((place) => values[place]!)) }));
}

function flushOf(column: Interval, body: Fragment[]): Column['flush'] {
  const cells = body.filter((cell) => overlapOf(cell, column) > 0);
  const [left, right] = (['left', 'right'] as const).map((edge) =>
    cells.every((cell) => Math.abs(cell[edge] - column[edge]) < 0.2 * cell.size),
  );
  return left === right ? undefined : left ? 'left' : 'right';
}

/** A name belongs to the column under it, or else to the one whose cell reaches it. */
function nearestTo(name: Interval, columns: Column[]): number {
  const gaps = columns.map((column) => {
    const isBehind = column.flush === (centreOf(name) < centreOf(column) ? 'left' : 'right');
    return -overlapOf(name, column) * (isBehind && overlapOf(name, column) < 0 ? 10 : 1);
  });
  return gaps.indexOf(Math.min(...gaps));
}

function placesOf(line: Fragment[], columns: Column[]): number[] {
  if (line.length === columns.length) return [...line.keys()];
  const places = line.map((name) => nearestTo(name, columns));
  return line.length === columns.length - 1 && places[0]! > 0 ? line.map((_, index) => index + 1) : places;
}

interface Header {
  names: Fragment[];
  /** Each column with its own name. */
  named: Interval[];
  leafOf(column: number): Fragment | undefined;
  dividers: Box[];
}

/** What a name above the names of the columns may stand for. */
function rangesOf(name: Fragment, { names, named, leafOf, dividers }: Header): Range[] {
  const own = nearestTo(name, named);
  const next = names.filter(({ order }) => order > name.order).sort((a, b) => a.order - b.order)[0];
  const wraps = next && overlapOf(name, next) > 0 && next.y > name.y && next.y - name.y < 1.45 * name.size;
  if (own === 0 || wraps || !leafOf(own)) return [[own, own]];
  for (const rule of dividers.filter(({ top }) => top > name.y && top < leafOf(own)!.y - name.size / 2)) {
    const under = [...named.keys()].filter((column) => overlapOf(named[column]!, rule) > widthOf(named[column]!) / 2);
    const isOwn = names.every((other) => other === name || other.y !== name.y || overlapOf(other, rule) <= 0);
    if (isOwn && under.length > 1 && under[0]! > 0 && under.includes(own)) return [[under[0]!, under.at(-1)!]];
  }
  const ranges: Range[] = [[own, own]];
  for (let first = own; first > 0 && leafOf(first); first--) {
    for (let last = Math.max(own, first + 1); leafOf(last); last++) {
      const [from, to] = [named[first]!, named[last]!];
      // The cells may end with their text, or reach to the next column on either side.
      const middles = [
        from.left + to.right,
        from.left + (named[last + 1]?.left ?? to.right),
        named[first - 1]!.right + to.right,
      ];
      const reach = last === named.length - 1 ? (to.left - named[last - 1]!.right) / 2 : 0;
      const isCentred = least(middles, (sum) => Math.abs(sum / 2 - centreOf(name))) < 1.2 * name.size;
      const isPastEnd = centreOf(name) > middles[0]! / 2 && centreOf(name) < middles[0]! / 2 + reach + name.size;
      const isFlush = Math.abs(name.left - leafOf(first)!.left) < 0.2 * name.size;
      if (isCentred || isPastEnd || isFlush) ranges.push([first, last]);
    }
  }
  return ranges;
}

/** One range for each name, in order and apart, that together cover the most columns most evenly. None if there is none. */
function widestOf(choices: Range[][]): Range[] {
  let paths: { ranges: Range[]; score: number }[] = [{ ranges: [], score: 0 }];
  for (const ranges of choices) {
    paths = ranges.flatMap((range) => {
      const [best] = paths
        .filter((path) => (path.ranges.at(-1)?.[1] ?? -1) < range[0])
        .sort((a, b) => b.score - a.score);
      return best ? [{ ranges: [...best.ranges, range], score: best.score + Math.sqrt(range[1] - range[0]) }] : [];
    });
  }
  return paths.sort((a, b) => b.score - a.score)[0]?.ranges ?? [];
}
