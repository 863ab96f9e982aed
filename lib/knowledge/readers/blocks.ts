import { labelRow } from '../../common/index.ts';
import { LABEL_LEVEL, QUESTION_LEVEL } from './plain-text.ts';
import type { Block } from './structure.ts';

/** Text whose line breaks are meant, as in a cell: a paragraph or a list entry a line. */
export function blocksOfCell(text: string): Block[] {
  return text.split('\n').flatMap((untrimmed): Block[] => {
    const line = untrimmed.trim();
    const marker = /^(?:[-*•◦▪]|(\d{1,3})[.)])\s+/.exec(line);
    if (!marker) return line ? [{ kind: 'paragraph', text: line }] : [];
    return [{ kind: 'item', text: line.slice(marker[0].length), ...(marker[1] && { number: Number(marker[1]) }) }];
  });
}

/** The reverse: blocks as the text of one cell. */
export function cellOfBlocks(blocks: Block[]): string {
  return blocks
    .flatMap((block) => {
      if (block.kind === 'item') return `${block.number === undefined ? '-' : `${block.number}.`} ${block.text}`;
      if (block.kind !== 'table') return block.text;
      return block.rows.length > 0 ? block.rows.map((row) => labelRow(block.header, row)) : block.header.join('; ');
    })
    .join('\n');
}

/** A paragraph, unless it is a question or a short line in bold: many writers mark headings no other way. */
export function paragraphOrHeading(text: string, isBold: boolean): Block {
  const isQuestion = /^(?:Q\d*|Question) ?[:.] /.test(text) || (isBold && /[?？]$/.test(text));
  if (isQuestion && text.length <= 200) return { kind: 'heading', level: QUESTION_LEVEL, text };
  const isLabel = isBold && text.length <= 70 && !/[.!。\d\n]|: /.test(text.replace(/^\d+(?:\.\d+)*\.? /, ''));
  return isLabel ? { kind: 'heading', level: LABEL_LEVEL, text } : { kind: 'paragraph', text };
}

export function labelled(label: string, value: string): string {
  return label && value ? `${label.replace(/\s*[:：]$/, '')}: ${value}` : label || value;
}

/** The text of a top-level heading that opens the document. */
export function openingHeading(blocks: Block[]): string | undefined {
  const [first] = blocks;
  return first?.kind === 'heading' && first.level <= 1 ? first.text : undefined;
}
