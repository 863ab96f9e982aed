/** All positions are in points, with x to the right and y down the page. */
export interface Interval {
  left: number;
  right: number;
}

export interface Box extends Interval {
  top: number;
  bottom: number;
}

/** Something on a page, with its place in the order of drawing. */
export interface Placed extends Interval {
  /** The baseline of its first line. */
  y: number;
  size: number;
  order: number;
}

/** Words on one baseline with no wide gap: a line of a column, or a line of a table cell. */
export interface Fragment extends Placed {
  text: string;
  bold: boolean;
  startsBold: boolean;
  monospace: boolean;
}

export type Matrix = readonly [number, number, number, number, number, number];
export type Point = readonly [x: number, y: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export function transform(matrix: Matrix, x: number, y: number): Point {
  return [matrix[0] * x + matrix[2] * y + matrix[4], matrix[1] * x + matrix[3] * y + matrix[5]];
}

/** The matrix that applies `inner` and then `outer`. */
export function compose(outer: Matrix, inner: Matrix): Matrix {
  const linear: Matrix = [outer[0], outer[1], outer[2], outer[3], 0, 0];
  return [
    ...transform(linear, inner[0], inner[1]),
    ...transform(linear, inner[2], inner[3]),
    ...transform(outer, inner[4], inner[5]),
  ];
}

export function least<T>(items: readonly T[], valueOf: (item: T) => number): number {
  return items.reduce((lowest, item) => Math.min(lowest, valueOf(item)), Infinity);
}

export function most<T>(items: readonly T[], valueOf: (item: T) => number): number {
  return items.reduce((highest, item) => Math.max(highest, valueOf(item)), -Infinity);
}

export function share<T>(items: readonly T[], holds: (item: T) => boolean): number {
  return items.length === 0 ? 0 : items.filter(holds).length / items.length;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) / 2)] ?? 0;
}

export function boxAround(points: Point[]): Box {
  const [xOf, yOf] = [(point: Point) => point[0], (point: Point) => point[1]];
  return { left: least(points, xOf), right: most(points, xOf), top: least(points, yOf), bottom: most(points, yOf) };
}

export function transformBox(matrix: Matrix, { left, right, top, bottom }: Box): Box {
  return boxAround([left, right].flatMap((x) => [transform(matrix, x, top), transform(matrix, x, bottom)]));
}

export function extentOf(items: readonly Interval[]): Interval {
  return { left: least(items, ({ left }) => left), right: most(items, ({ right }) => right) };
}

export const widthOf = ({ left, right }: Interval): number => right - left;
export const heightOf = ({ top, bottom }: Box): number => bottom - top;
export const centreOf = ({ left, right }: Interval): number => (left + right) / 2;
/** Negative when there is a gap between them. */
export const overlapOf = (a: Interval, b: Interval): number => Math.min(a.right, b.right) - Math.max(a.left, b.left);

export const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export function contains({ left, right, top, bottom }: Box, [x, y]: Point): boolean {
  return left <= x && x <= right && top <= y && y <= bottom;
}

/** Its width or height is negative when they do not meet. */
export function intersectionOf(a: Box, b: Box): Box {
  const [left, right] = [Math.max(a.left, b.left), Math.min(a.right, b.right)];
  return { left, right, top: Math.max(a.top, b.top), bottom: Math.min(a.bottom, b.bottom) };
}

/** Turns what is written at this angle level. */
export function levelling(degrees: number): Matrix {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return [cos, -sin, sin, cos, 0, 0];
}

/** Cuts a list wherever `continues` is false. */
export function runsOf<T>(items: readonly T[], continues: (previous: T, item: T, run: T[]) => boolean): T[][] {
  const runs: T[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && continues(run.at(-1)!, item, run)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

/** Groups by baseline, from the top down and from left to right. */
export function linesOf<T extends Placed>(items: readonly T[]): T[][] {
  return runsOf(
    items.toSorted((a, b) => a.y - b.y),
    (_, item, [first]) => item.y - first!.y <= 0.35 * Math.min(item.size, first!.size),
  ).map((line) => line.sort((a, b) => a.left - b.left));
}

/** The stretches of x that the items cover, from left to right. */
export function coverOf(items: readonly Interval[]): Interval[] {
  const cover: Interval[] = [];
  for (const { left, right } of items.toSorted((a, b) => a.left - b.left)) {
    const last = cover.at(-1);
    if (last && left <= last.right) last.right = Math.max(last.right, right);
    else cover.push({ left, right });
  }
  return cover;
}

/**
 * Groups lines, cutting wherever everything above was drawn before everything below. Writers draw a column or a cell
 * to its end before the next, so a section in columns stays whole and a table falls into its rows.
 */
export function slabsOf<T extends Placed>(lines: T[][]): T[][][] {
  const earliestFrom = lines.map((line) => least(line, ({ order }) => order));
  for (let index = lines.length - 2; index >= 0; index--) {
    earliestFrom[index] = Math.min(earliestFrom[index]!, earliestFrom[index + 1]!);
  }
  const slabs: T[][][] = [];
  let latest = -Infinity;
  for (const [index, line] of lines.entries()) {
    if (latest < earliestFrom[index]!) slabs.push([]);
    slabs.at(-1)!.push(line);
    latest = Math.max(latest, ...line.map(({ order }) => order));
  }
  return slabs;
}
