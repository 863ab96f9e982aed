import { BEFORE_NUMBER, NEVER_LAST, SOMETIMES_LAST, USUAL_OPENER } from './english/abbreviations.ts';

export interface Range {
  start: number;
  end: number;
}

const SENTENCE_END = /[.!?؟…।]{1,8}["'”’)\]*_]{0,4}(?=\s)|[。！？]{1,8}[」』”）]?/g;

/** The sentences of a text, trimmed. Together they hold every character that is not white space. */
export function sentenceRanges(text: string): Range[] {
  const ranges: Range[] = [];
  let start = 0;
  const close = (end: number): void => {
    const sentence = text.slice(start, end);
    const trimmed = sentence.trim();
    const from = start + sentence.indexOf(trimmed);
    if (trimmed) ranges.push({ start: from, end: from + trimmed.length });
    start = end;
  };
  for (const match of text.matchAll(SENTENCE_END)) {
    const end = match.index + match[0].length;
    if (endsSentence(text.slice(Math.max(start, end - 16), end), text.slice(end, end + 16))) close(end);
  }
  close(text.length);
  return ranges;
}

function endsSentence(before: string, after: string): boolean {
  if (NEVER_LAST.test(before) || /^\s*\d{1,3}\.$/.test(before)) return false;
  if (BEFORE_NUMBER.test(before) && /^\s*\d/.test(after)) return false;
  return !SOMETIMES_LAST.test(before) || USUAL_OPENER.test(after);
}

export function splitSentences(text: string): string[] {
  return sentenceRanges(text).map(({ start, end }) => text.slice(start, end));
}
