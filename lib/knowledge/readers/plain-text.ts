import type { Block, ReadDocument } from './structure.ts';

/** Below every heading that a format marks itself. */
export const LABEL_LEVEL = 7;
export const QUESTION_LEVEL = 8;

const LIST_MARKER = /^(?:[-*•◦▪‣–]|(\d{1,3})[.)])\s+/;
const RULE = /^([-=_*~])\1{2,}$/;
const ENDS_SENTENCE = /[.!?:;。！？：]["'”’)]?$/;
const INLINE_LABEL = /^\p{Lu}[^:.!?]{0,40}:\s/u;

/** Text as staff type it: a title line, `Label:` lines, questions, lists and wrapped paragraphs. */
export function readPlainText(text: string): Pick<ReadDocument, 'title' | 'blocks'> {
  const blocks = text
    .split(/\n\s*\n/)
    .flatMap((paragraph) => blocksOfLines(paragraph.split('\n'), { labelsAreHeadings: true }));
  const [first] = blocks;
  if (blocks.length < 2 || !(first?.kind === 'paragraph' || (first?.kind === 'heading' && first.level === 1))) {
    return { blocks };
  }
  if (first.text.length > 100 || ENDS_SENTENCE.test(first.text) || INLINE_LABEL.test(first.text)) return { blocks };
  return { title: first.text, blocks: [{ kind: 'heading', level: 1, text: first.text }, ...blocks.slice(1)] };
}

/** The blocks in a run of lines that has no blank line. */
export function blocksOfLines(untrimmed: string[], { labelsAreHeadings }: { labelsAreHeadings: boolean }): Block[] {
  const lines = untrimmed.map((line) => line.trim()).filter(Boolean);
  const width = lines.reduce((widest, line) => Math.max(widest, line.length), 0);
  const blocks: Block[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!;
    const previous = blocks.at(-1);
    const table = tableAt(lines, index);
    const marker = LIST_MARKER.exec(line);
    if (table) {
      blocks.push(table);
      index += table.rows.length;
    } else if (RULE.test(line)) {
      if (previous?.kind === 'paragraph' && previous.text === lines[index - 1]) {
        blocks.splice(-1, 1, { kind: 'heading', level: line.startsWith('=') ? 1 : 2, text: previous.text });
      }
    } else if (marker) {
      blocks.push({
        kind: 'item',
        text: line.slice(marker[0].length),
        ...(marker[1] && { number: Number(marker[1]) }),
      });
    } else if ((previous?.kind === 'paragraph' || previous?.kind === 'item') && wraps(lines[index - 1]!, line, width)) {
      previous.text = joinWrapped(previous.text, line);
    } else if (isQuestion(line, index < lines.length - 1)) {
      blocks.push({ kind: 'heading', level: QUESTION_LEVEL, text: line });
    } else if (labelsAreHeadings && isLabel(line)) {
      blocks.push({ kind: 'heading', level: LABEL_LEVEL, text: line });
    } else {
      blocks.push({ kind: 'paragraph', text: line });
    }
  }
  return blocks;
}

export function isQuestion(line: string, answerFollows: boolean): boolean {
  if (line.length > 200) return false;
  return /^(?:Q\d*|Question)\s?:\s/.test(line) || (answerFollows && /^[^.!]+[?？]$/.test(line));
}

function isLabel(line: string): boolean {
  const words = line.split(/\s+/).length;
  const inCapitals = /^[\p{Lu}\s&,/'-]{6,}$/u.test(line);
  return line.length <= 70 && words <= 8 && (inCapitals || /^[^.!?]+[:：]$/.test(line));
}

/** Whether a line break is only where the writer's editor ran out of width. */
function wraps(line: string, next: string, width: number): boolean {
  if (ENDS_SENTENCE.test(line) || INLINE_LABEL.test(next) || isLabel(next)) return false;
  return /^\p{Ll}/u.test(next) || (line.length >= 50 && line.length + next.split(' ')[0]!.length >= width * 0.85);
}

function joinWrapped(text: string, next: string): string {
  return /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u.test(next) ? text + next : `${text} ${next}`;
}

/** Lines with the same number of tab- or bar-separated cells. */
function tableAt(lines: string[], start: number): Extract<Block, { kind: 'table' }> | undefined {
  const cellsOf = (line = '', separator = /\t+|\|/): string[] =>
    line
      .replace(/^\||\|$/g, '')
      .split(separator)
      .map((cell) => cell.trim());
  const header = cellsOf(lines[start]);
  // Two tabs in a row may be padding, or an empty cell.
  const rowAt = (index: number): string[] | undefined =>
    [cellsOf(lines[index]), cellsOf(lines[index], /\t|\|/)].find(({ length }) => length === header.length);
  const rows: string[][] = [];
  for (let row; header.length > 1 && (row = rowAt(start + rows.length + 1));) rows.push(row);
  return rows.length > 0 ? { kind: 'table', header, rows } : undefined;
}
