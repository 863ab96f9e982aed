import { checkCellCount, type Row } from '../tabular/table.ts';
import { type Gate, type Run, textOfRuns } from './gate.ts';

export const SHEET_SIZE = { rows: 1_048_576, columns: 16_384 };

/** Counted from 0, with both ends. */
export interface Range {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

const lettersOf = (column: number): string =>
  (column >= 26 ? lettersOf(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));

export const cellName = (row: number, column: number): string => `cell ${lettersOf(column)}${row + 1}`;

const textOfRow = ({ cells }: Row): string => cells.filter(Boolean).join(' | ');

/** The cells of a spreadsheet of any format, and what hides them. */
export class Grid {
  readonly hiddenRows = new Uint8Array(SHEET_SIZE.rows);
  readonly hiddenColumns = new Uint8Array(SHEET_SIZE.columns);
  readonly merges: Range[] = [];
  readonly #rows = new Map<number, Row>();
  readonly #partlySeen: { row: number; column: number; runs: Run[] }[] = [];
  #count = 0;

  put(row: number, column: number, runs: Run[], isBold: boolean): void {
    const text = textOfRuns(runs).trim();
    if (!text) return;
    const line = this.#set(row, column, text);
    if (runs.some(({ unseen }) => unseen)) this.#partlySeen.push({ row, column, runs });
    if (runs.some(({ unseen }) => !unseen)) line.isBold &&= isBold;
  }

  /** All of it, seen or not. */
  get text(): string {
    return this.#ordered()
      .map(([, row]) => textOfRow(row))
      .join('\n');
  }

  /** The first cell of a row, which says what it is about. */
  labelOf(row: number): string {
    return this.#rows.get(row)?.cells.find(Boolean) ?? '';
  }

  /** Takes out what the gate does not admit, and gives the rest. One empty row stands for any gap. */
  seenRows(gate: Gate): Row[] {
    this.#judgeRuns(gate);
    const anchors = this.merges.map((range) => this.#anchorOf(range, gate));
    this.#judgeRows(gate);
    this.#judgeColumns(gate);
    this.merges.forEach((range, index) => this.#fill(range, anchors[index]!));
    const filled = this.#ordered().filter(([, { cells }]) => cells.some(Boolean));
    return filled.flatMap(([index, row], position): Row[] => {
      const followsGap = this.hiddenRows.subarray((filled[position - 1]?.[0] ?? -1) + 1, index).includes(0);
      const cells = Array.from(row.cells, (cell) => cell ?? '').filter((_, column) => !this.hiddenColumns[column]);
      return [...(followsGap ? [{ cells: [] }] : []), { ...row, cells }];
    });
  }

  #set(row: number, column: number, text: string): Row {
    const line = this.#rows.get(row) ?? { cells: [], isBold: true };
    checkCellCount((this.#count += Math.max(0, column + 1 - line.cells.length)));
    line.cells[column] = text;
    this.#rows.set(row, line);
    return line;
  }

  #ordered(): [number, Row][] {
    return [...this.#rows].sort(([a], [b]) => a - b);
  }

  /** A column's white or struck text is one finding, however many cells it fills. */
  #judgeRuns(gate: Gate): void {
    for (const [column, all] of Map.groupBy(this.#partlySeen, (cell) => cell.column)) {
      const admitted = (['text', 'struck'] as const).filter((kind) => {
        const cells = all.filter(({ runs }) => runs.some(({ unseen }) => unseen === kind));
        const texts = cells.map(({ runs }) => textOfRuns(runs.filter(({ unseen }) => unseen === kind)).trim());
        const place = cells.length === 1 ? cellName(cells[0]!.row, column) : `column ${lettersOf(column)}`;
        return gate.admits(kind, texts.join('\n'), place);
      });
      for (const { row, runs } of all)
        this.#set(row, column, textOfRuns(runs.filter(({ unseen }) => !unseen || admitted.includes(unseen))).trim());
    }
  }

  /** A merged cell shows while any part of it does, so its text moves there. What it covers does not show. */
  #anchorOf({ top, left, bottom, right }: Range, gate: Gate): [number, number] {
    const text = this.#rows.get(top)?.cells[left] ?? '';
    const covered: string[] = [];
    checkCellCount((this.#count += Math.max(0, bottom - top + 1) * (text ? Math.max(1, right - left + 1) : 1)));
    for (let index = top; index <= bottom; index++) {
      const cells = this.#rows.get(index)?.cells ?? [];
      for (const cell of cells.slice(left, right + 1)) if (cell && cell !== text) covered.push(cell);
      cells.fill('', left, right + 1);
    }
    const down = this.hiddenRows.subarray(top, bottom + 1).indexOf(0);
    const across = this.hiddenColumns.subarray(left, right + 1).indexOf(0);
    const [row, column] = [top + Math.max(0, down), left + Math.max(0, across)];
    const shown = [text, ...(gate.admits('text', covered.join('\n'), cellName(top, left)) ? covered : [])].join('\n');
    if (shown.trim()) this.#set(row, column, shown.trim());
    return [row, column];
  }

  #judgeRows(gate: Gate): void {
    const stretches: [number, Row][][] = [];
    for (const entry of this.#ordered().filter(([index]) => this.hiddenRows[index])) {
      if (stretches.at(-1)?.at(-1)?.[0] === entry[0] - 1) stretches.at(-1)!.push(entry);
      else stretches.push([entry]);
    }
    for (const rows of stretches) {
      const [first, last] = [rows[0]![0], rows.at(-1)![0]];
      const place = first === last ? `row ${first + 1}` : `rows ${first + 1} to ${last + 1}`;
      if (gate.admits('rows', rows.map(([, row]) => textOfRow(row)).join('\n'), place))
        this.hiddenRows.fill(0, first, last + 1);
      else for (const [index] of rows) this.#rows.delete(index);
    }
  }

  #judgeColumns(gate: Gate): void {
    const rows = this.#ordered().map(([, row]) => row);
    const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
    const columns = new Map<number, string[][]>();
    if (!this.hiddenColumns.subarray(0, width).includes(1)) return;
    for (const { cells } of rows) {
      cells.forEach((cell, column) => {
        if (cell && this.hiddenColumns[column])
          (columns.get(column) ?? columns.set(column, []).get(column)!).push(cells);
      });
    }
    for (const [column, lines] of [...columns].sort(([a], [b]) => a - b)) {
      const texts = lines.map((cells) => cells[column]!);
      const isName = texts.length > 1 && /^\D{1,40}$/.test(texts[0]!);
      if (gate.admits('columns', texts.join('\n'), `column ${isName ? `"${texts[0]}"` : lettersOf(column)}`))
        this.hiddenColumns[column] = 0;
      else for (const cells of lines) cells[column] = '';
    }
  }

  /** Copies a merged cell's text to the rows it covers that have something else to say. */
  #fill({ top, left, bottom, right }: Range, [anchorRow, anchorColumn]: [number, number]): void {
    const text = this.#rows.get(anchorRow)?.cells[anchorColumn];
    if (!text) return;
    const columns = Array.from({ length: right - left + 1 }, (_, step) => left + step).filter(
      (column) => !this.hiddenColumns[column],
    );
    for (let index = top; index <= bottom; index++) {
      const row = this.#rows.get(index);
      if (!row?.cells.some(Boolean)) continue;
      for (const column of columns) row.cells[column] = text;
      if (columns.length > 1) row.hasWideCell = true;
    }
  }
}
