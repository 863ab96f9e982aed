export interface Range {
  start: number;
  end: number;
}

const SENTENCE_END = /[.!?؟…।]{1,8}["'”’)\]*_]{0,4}(?=\s)|[。！？]{1,8}[」』”）]?/g;
const NEVER_LAST = /(?:^|[\s(])(?:mr|mrs|ms|dr|prof|st|vs|e\.g|i\.e|approx|incl|excl|cf|ca|z\.b)\.$/i;
const BEFORE_NUMBER = /(?:^|[\s(])(?:no|nos|fig|art|sec|ext|tel|p|pp|vol|jan|feb|mar|apr|aug|sept?|oct|nov|dec)\.$/i;
const SOMETIMES_LAST = /(?:^|[\s(\d]|-(?=\p{L}\.\p{L}))(?:\p{L}(?:\.\p{L})*|etc|inc|ltd|co|al|oz|lbs?|min|max|ft|hrs?)\.$/iu;
const USUAL_OPENER = /^\s*(?:The|We|You|Your|Our|If|It|This|That|There|An?|For|In|On|To|Please|After|Orders?)\s/;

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
