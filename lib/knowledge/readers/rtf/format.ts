import { UNKNOWN } from '../office/colours.ts';
import type { Definitions } from './definitions.ts';
import type { CellFormat, ParagraphFormat, RowFormat } from './story.ts';
import type { Word } from './tree.ts';

/** The control words that set how characters look, with their values. */
export type CharacterFormat = Record<string, number | undefined>;

/** What a group inherits, and what is restored when it ends. */
export interface Format {
  character: CharacterFormat;
  paragraph: ParagraphFormat;
}

const CHARACTER_WORD = /^(?:b|v|strike|striked|deleted|mvfmf|super|up|outl|f|fs|cf|cb|chcbpat|chshdng|highlight)$/;

export function applied(format: Format, { word, value }: Word, definitions: Definitions): Format {
  const { character, paragraph } = format;
  const withParagraph = (change: Partial<ParagraphFormat>): Format => ({
    character,
    paragraph: { ...paragraph, ...change },
  });
  if (CHARACTER_WORD.test(word)) return { paragraph, character: { ...character, [word]: value ?? 1 } };
  switch (word) {
    case 'plain':
      return { paragraph, character: {} };
    case 'nosupersub':
    case 'sub':
      return { paragraph, character: { ...character, super: 0 } };
    case 'pard':
      return { character, paragraph: { depth: 0 } };
    case 's':
      return withParagraph({ style: value });
    case 'outlinelevel':
      return withParagraph({ outlineLevel: value });
    case 'ls':
      return withParagraph({ isInList: Boolean(value) });
    case 'intbl':
      return withParagraph({ depth: Math.max(1, paragraph.depth) });
    case 'itap':
      return withParagraph({ depth: Math.max(0, value ?? 1) });
    case 'cbpat':
      return withParagraph({ backdrop: paragraph.backdrop === UNKNOWN ? UNKNOWN : definitions.colour(value) });
    case 'shading':
      return value ? withParagraph({ backdrop: UNKNOWN }) : format;
    default:
      return format;
  }
}

/** The description of a row, which may come before its cells or after them, and holds until the next one. */
export class RowFormats {
  readonly #byDepth: RowFormat[] = [];
  #row: RowFormat = { cells: [] };
  #cell: CellFormat = {};

  apply({ word, value }: Word, isNested: boolean, definitions: Definitions): void {
    if (word === 'trowd') [this.#row, this.#cell] = [(this.#byDepth[Number(isNested)] = { cells: [] }), {}];
    if (word === 'trhdr') this.#row.isHeader = true;
    if (word === 'clmrg') this.#cell.joins = 'left';
    if (word === 'clvmrg') this.#cell.joins = 'above';
    if (word === 'clcbpat') this.#cell.backdrop ??= definitions.colour(value);
    if (word === 'clshdng' && value) this.#cell.backdrop = UNKNOWN;
    if (word !== 'cellx') return;
    this.#row.cells.push({ ...this.#cell, edge: value });
    this.#cell = {};
  }

  current(isNested: boolean): RowFormat {
    return this.#byDepth[Number(isNested)] ?? { cells: [] };
  }
}
