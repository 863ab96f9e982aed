import {
  type Box,
  centreOf,
  coverOf,
  extentOf,
  type Fragment,
  type Interval,
  least,
  linesOf,
  median,
  most,
  runsOf,
  share,
} from './geometry.ts';
import { isValue, STARTS_LOWER } from './scripts.ts';
import { bandsOf, rowsOfBands } from './table-rows.ts';
import { type Cell, filledCells, type Table } from './table.ts';

/** A rule in either direction: where it is across, and how far it runs. */
interface Rule extends Interval {
  at: number;
}

interface Grid {
  floors: Rule[];
  walls: Rule[];
}

/** In points. Rules this close are one rule, such as the borders of two neighbouring cells. */
const SNAP = 3;
/** More rules than this are a map or a plan. */
const MOST_RULES = 1500;
/** A box with more lines than this is a frame around a part of the page. */
const MOST_LINES_IN_CELL = 30;

/** The tables whose columns are parted by rules, and the fragments inside them. */
export function ruledTablesOf(
  fragments: Fragment[],
  drawn: { walls: Box[]; floors: Box[]; shadeEdges: Box[] },
  rightToLeft: boolean,
): { tables: Table[]; used: Set<Fragment> } {
  const walls = merged(drawn.walls.map((box) => ({ at: centreOf(box), left: box.top, right: box.bottom })));
  const floors = merged(drawn.floors.map((box) => ({ ...box, at: (box.top + box.bottom) / 2 })));
  const used = new Set<Fragment>();
  const tables: Table[] = [];
  if (walls.length + floors.length > MOST_RULES) return { tables, used };
  for (const grid of gridsOf(floors, walls)) {
    const table = tableIn(
      grid,
      fragments.filter((fragment) => !used.has(fragment)),
      drawn.shadeEdges,
    );
    if (!table) continue;
    for (const fragment of table.rows.flat(2)) used.add(fragment);
    tables.push(rightToLeft ? { ...table, rows: table.rows.map((row) => row.toReversed()) } : table);
  }
  return { tables, used };
}

function merged(rules: Rule[]): Rule[] {
  return runsOf(
    rules.toSorted((a, b) => a.at - b.at),
    (_, rule, [first]) => rule.at - first!.at <= SNAP,
  ).flatMap((run) =>
    coverOf(run.map(({ left, right }) => ({ left: left - SNAP / 2, right: right + SNAP / 2 }))).map((stretch) => ({
      ...stretch,
      at: run[0]!.at,
    })),
  );
}

/** Sets of rules that touch, the narrowest first, so that a table is found before a frame around it. */
function gridsOf(floors: Rule[], walls: Rule[]): Grid[] {
  const reaches = (rule: Rule, at: number): boolean => at >= rule.left - SNAP && at <= rule.right + SNAP;
  let grids: Grid[] = floors.map((floor) => ({ floors: [floor], walls: [] }));
  for (const wall of walls) {
    const { touching = [], apart = [] } = Object.groupBy(grids, (grid) =>
      grid.floors.some((floor) => reaches(floor, wall.at) && reaches(wall, floor.at)) ? 'touching' : 'apart',
    );
    if (touching.length === 0) continue;
    grids = [
      ...apart,
      { floors: touching.flatMap((grid) => grid.floors), walls: [wall, ...touching.flatMap((grid) => grid.walls)] },
    ];
  }
  return grids
    .filter((grid) => grid.walls.length > 0)
    .sort((a, b) => extentOf(b.floors).left - extentOf(a.floors).left);
}

/** The places of rules, and the ends of those that cross them, because outer borders are often left off. */
function edgesOf(rules: Rule[], crossing: Rule[]): number[] {
  const { left, right } = extentOf(crossing);
  const places = [...new Set(rules.map(({ at }) => at))].sort((a, b) => a - b);
  return [
    ...(left < places[0]! - 2 * SNAP ? [left] : []),
    ...places,
    ...(right > places.at(-1)! + 2 * SNAP ? [right] : []),
  ];
}

function tableIn(grid: Grid, candidates: Fragment[], shadeEdges: Box[]): Table | undefined {
  const [xs, ys] = [edgesOf(grid.walls, grid.floors), edgesOf(grid.floors, grid.walls)];
  if (xs.length < 3 || ys.length < 2) return undefined;
  const cells = cellsOf(grid, xs, ys);
  const inside: Fragment[] = [];
  for (const fragment of candidates) {
    const cell =
      cells[ys.findLastIndex((y) => y < fragment.y - fragment.size / 3)]?.[
        xs.findLastIndex((x) => x < centreOf(fragment))
      ];
    cell?.push(fragment);
    if (cell) inside.push(fragment);
  }
  // A double border or a rounded corner leaves a column with nothing of its own.
  const kept = [...xs.keys()].filter((x) => cells.some((row) => row[x]?.length && row[x] !== row[x - 1]));
  const columns = kept.map((x, index) => ({ left: xs[x]!, right: xs[kept[index + 1] ?? xs.length - 1]! }));
  const ruled = cells.map((row) => kept.map((x) => row[x]!)).filter((row) => filledCells(row).length > 0);
  const rows = ruled.flatMap((row) =>
    holdsManyRows(row, ruled.length) ? rowsOfBands(bandsOf(filledCells(row).flat()), columns, shadeEdges) : [row],
  );
  if (!rows.some((row) => filledCells(row).length > 1)) return undefined;
  if (most(rows.flat(), (cell) => linesOf(cell).length) > MOST_LINES_IN_CELL) return undefined;
  // The grid of a chart is nearly empty.
  if (ruled.length * 4 < cells.length && rows.length < 2) return undefined;
  const size = median(inside.map((fragment) => fragment.size));
  return { ...extentOf(columns), y: ys[0]! + size, size, order: least(inside, ({ order }) => order), columns, rows };
}

/** Neighbours with no rule between them share a cell. */
function cellsOf({ walls, floors }: Grid, xs: number[], ys: number[]): Cell[][] {
  const drawn = (rules: Rule[], at: number, middle: number): boolean =>
    rules.some((rule) => rule.at === at && rule.left < middle && middle < rule.right);
  const cells: Cell[][] = [];
  for (let y = 0; y < ys.length - 1; y++) {
    const row: Cell[] = [];
    for (let x = 0; x < xs.length - 1; x++) {
      if (x > 0 && !drawn(walls, xs[x]!, (ys[y]! + ys[y + 1]!) / 2)) row.push(row[x - 1]!);
      else if (y > 0 && !drawn(floors, ys[y]!, (xs[x]! + xs[x + 1]!) / 2)) row.push(cells[y - 1]![x]!);
      else row.push([]);
    }
    cells.push(row);
  }
  return cells;
}

/** Statements and price lists often rule their columns but not their rows. */
function holdsManyRows(row: Cell[], ruledRows: number): boolean {
  const cells = filledCells(row);
  const lineCounts = cells.map((cell) => linesOf(cell).length);
  if (
    ruledRows > 3 ||
    cells.length < 2 ||
    Math.min(
      lineCounts[0]!,
      most(lineCounts.slice(1), (count) => count),
    ) < 2
  )
    return false;
  if (cells.flat().every(({ bold }) => bold)) return false;
  const hasValues = cells.some((cell) => cell.length > 1 && share(cell, ({ text }) => isValue(text)) > 0.6);
  const lined = lineCounts.every((count) => count >= 3 && count === lineCounts[0]);
  return hasValues || (lined && share(cells.flat(), ({ text }) => STARTS_LOWER.test(text)) < 0.2);
}
