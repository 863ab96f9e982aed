/** Where something sensitive starts and ends in a text. */
export type Span = [start: number, end: number];

/** The place of each accepted match, or of its group `value` where the pattern has one and the `d` flag. */
export function spansOf(text: string, pattern: RegExp, accept?: (match: RegExpExecArray) => boolean): Span[] {
  const spans: Span[] = [];
  for (const match of text.matchAll(pattern)) {
    if (accept?.(match) === false) continue;
    spans.push(match.indices?.groups?.value ?? [match.index, match.index + match[0].length]);
  }
  return spans;
}

/** Enough of what comes before a place to hold its label. */
export const textBefore = (text: string, index: number): string => text.slice(Math.max(0, index - 40), index);
