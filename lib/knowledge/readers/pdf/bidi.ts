import { RIGHT_TO_LEFT } from './scripts.ts';

/** A Latin phrase with any numbers in it, or one number with its separators and signs. */
const LEFT_TO_RIGHT_RUN = /(?:[$]?N+(?:[.]N+)*[$]?)?L(?:[LN.$ ]*[LN])?|[$]?N+(?:[.]N+)*[$]?/g;
const RIGHT_TO_LEFT_RUN = /R(?:[RN.$ ]*R)?/g;
const MIRRORED: Record<string, string> = { '(': ')', ')': '(', '[': ']', ']': '[', '«': '»', '»': '«' };

/**
 * Puts glyphs that are listed from left to right into the order in which they were typed. Whole glyphs move, so the
 * letters of a ligature such as lam-alef keep their order.
 */
export function logicalText(glyphs: string[], rightToLeft: boolean): string {
  if (!glyphs.some((glyph) => RIGHT_TO_LEFT.test(glyph))) {
    if (!rightToLeft || !/^[.,:!?]$/.test(glyphs[0] ?? '')) return glyphs.join('');
    return glyphs.slice(1).join('') + glyphs[0];
  }
  if (rightToLeft) {
    const text = withBracketsPaired(reverseRuns(glyphs, LEFT_TO_RIGHT_RUN).reverse().join(''));
    // Word draws the space after a Latin word on the wrong side of it.
    return text.replace(/([A-Za-z])(?=[א-תء-ي])/g, '$1 ');
  }
  return reverseRuns(glyphs, RIGHT_TO_LEFT_RUN, (run) => reverseRuns(run, LEFT_TO_RIGHT_RUN)).join('');
}

function reverseRuns(glyphs: string[], pattern: RegExp, prepare = (run: string[]): string[] => run): string[] {
  const result = [...glyphs];
  for (const { 0: run, index } of glyphs.map(classOf).join('').matchAll(pattern)) {
    result.splice(index, run.length, ...prepare(glyphs.slice(index, index + run.length)).reverse());
  }
  return result;
}

/** One character for each glyph, so that runs can be found with patterns. */
function classOf(glyph: string): string {
  if (RIGHT_TO_LEFT.test(glyph)) return 'R';
  if (/\p{L}/u.test(glyph)) return 'L';
  if (/\p{N}/u.test(glyph)) return 'N';
  if (/[\p{Sc}%٪°+#]/u.test(glyph)) return '$';
  return /[-.,:/٫٬]/.test(glyph) ? '.' : ' ';
}

/** Some writers record a bracket's meaning and some its shape, which shows as brackets that face outwards. */
function withBracketsPaired(text: string): string {
  const outwards = /(?:^|\s)[)\]»][\p{L}\p{N}]|[\p{L}\p{N}][([«](?:[\s.,،]|$)/u.test(text);
  return outwards ? text.replace(/[()[\]«»]/g, (bracket) => MIRRORED[bracket]!) : text;
}
