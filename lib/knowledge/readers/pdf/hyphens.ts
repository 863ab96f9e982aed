import { withLigaturesMended } from './ligatures.ts';
import { UNSPACED } from './scripts.ts';

/** Joins the lines of a paragraph or a cell into running text. */
export type JoinLines = (lines: string[]) => string;

const WORD = /\p{L}+(?:[-‐]\p{L}+)*/gu;
const BROKEN_WORD = /(\p{L}+)[-‐]$/u;
/** After these a hyphen is suspended, as in "pre- and post-sale". */
const CONJUNCTIONS = new Set(['and', 'or', 'und', 'oder']);

/** Whether a line-end hyphen is part of a word is judged by the document's own spelling, and then by a dictionary. */
export function createLineJoiner(documentLines: string[], isWord: (word: string) => boolean): JoinLines {
  const written = new Set<string>();
  for (const line of documentLines) {
    for (const word of line.toLowerCase().match(WORD) ?? []) {
      const parts = word.split(/[-‐]/);
      for (const [index, part] of parts.entries()) written.add(index === 0 ? part : `${parts[index - 1]}-${part}`);
    }
  }

  function keepsHyphen(head: string, tail: string, lastToken: string): boolean {
    const [start, end] = [head.toLowerCase(), tail.toLowerCase()];
    if (written.has(`${start}-${end}`) || /:\/\/|@|^www\./.test(lastToken)) return true;
    if (/^\p{Lu}/u.test(tail) !== /^\p{Lu}{2,}$/u.test(head)) return true;
    if (written.has(start + end) || isWord(start + end)) return false;
    return head.length === 1 || lastToken.slice(0, -1).includes('-') || (isWord(start) && isWord(end));
  }

  /** A line as it stands before the next one. */
  function ending(line: string, next: string): string {
    if (line.endsWith('\u00AD')) return line.slice(0, -1);
    const lastToken = line.slice(line.lastIndexOf(' ') + 1);
    const head = BROKEN_WORD.exec(lastToken)?.[1];
    const tail = /^\p{L}+/u.exec(next)?.[0];
    if (head && tail) {
      if (CONJUNCTIONS.has(tail) && !isWord((head + tail).toLowerCase())) return `${line} `;
      return line.slice(0, -1) + (keepsHyphen(head, tail, lastToken) ? '-' : '');
    }
    const unspaced = UNSPACED.test(line.at(-1) ?? '') || UNSPACED.test(next[0] ?? '');
    return unspaced || /.[-‐–—]$|\p{L}\/$|:\/\/$/u.test(lastToken) ? line : `${line} `;
  }

  return (lines) =>
    withLigaturesMended(
      lines
        .map((line, index) =>
          index + 1 < lines.length ? ending(line, lines[index + 1]!) : line.replace('\u00AD', '-'),
        )
        .join(''),
      isWord,
    );
}
