import type { Run } from '../office/gate.ts';

/** A flow of paragraphs and tables: the body, a cell, a note or a text box. */
export type Story = (StoryParagraph | StoryTable)[];

export interface StoryRun extends Run {
  isBold: boolean;
  /** What its colour is judged against is known only once its row ends. */
  colour?: string;
  backdrop?: string;
}

export interface ParagraphFormat {
  style?: number;
  outlineLevel?: number;
  isInList?: boolean;
  backdrop?: string;
  /** How many tables it is in. */
  depth: number;
}

export interface StoryParagraph extends ParagraphFormat {
  runs: StoryRun[];
  /** The bullet or number, as it was last shown. */
  label?: string;
  anchored: { kind: 'note' | 'comment' | 'shape'; story: Story; unseen?: Run['unseen'] }[];
}

export interface CellFormat {
  /** Its right edge. */
  edge?: number;
  joins?: 'above' | 'left';
  backdrop?: string;
}

export interface RowFormat {
  cells: CellFormat[];
  isHeader?: boolean;
}

export interface StoryTable {
  rows: { cells: Story[]; format: RowFormat }[];
}

/** Deeper tables are read as part of the one at this depth. */
const DEEPEST_TABLE = 20;

/** RTF has no mark for where a table starts. Paragraphs only say how deep they lie, and cells and rows where they end. */
export class StoryBuilder {
  /** What is open at each depth: the story being written, and the finished cells of its row. */
  readonly #levels: { story: Story; cells: Story[] }[] = [{ story: [], cells: [] }];
  current: Omit<StoryParagraph, keyof ParagraphFormat> = { runs: [], anchored: [] };

  endParagraph(format: ParagraphFormat): void {
    this.#moveTo(format.depth).story.push({ ...format, ...this.current });
    this.current = { runs: [], anchored: [] };
  }

  endCell(format: ParagraphFormat): void {
    this.endParagraph(format);
    const level = this.#levels.at(-1)!;
    level.cells.push(level.story);
    level.story = [];
  }

  endRow(depth: number, format: RowFormat): void {
    this.#moveTo(depth);
    this.#closeRow(format);
  }

  finish(format: ParagraphFormat): Story {
    this.endParagraph(format);
    return this.#moveTo(0).story;
  }

  #moveTo(depth: number): { story: Story } {
    const count = Math.min(depth, DEEPEST_TABLE) + 1;
    while (this.#levels.length > count) this.#closeRow({ cells: [] });
    while (this.#levels.length < count) this.#levels.push({ story: [], cells: [] });
    return this.#levels.at(-1)!;
  }

  #closeRow(format: RowFormat): void {
    const { story: unfinished, cells } = this.#levels.pop()!;
    const { story } = this.#levels.at(-1)!;
    const last = story.at(-1);
    if (cells.length > 0 && last && 'rows' in last) last.rows.push({ cells, format });
    else if (cells.length > 0) story.push({ rows: [{ cells, format }] });
    for (const item of unfinished) story.push(item);
  }
}
