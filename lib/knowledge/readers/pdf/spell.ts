import { logicalText } from './bidi.ts';
import { median } from './geometry.ts';
import { UNKNOWN } from './ligatures.ts';
import { isRightToLeft, RIGHT_TO_LEFT, UNSPACED } from './scripts.ts';
import type { Glyph } from './show-text.ts';

const SUPERSCRIPT_DIGITS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
/** TeX draws an accent as a glyph of its own, over its letter. */
const ACCENTS = new Map(
  [...'´`¨ˆ˜¸ˇ˚'].map((accent, index) => [accent, '\u0301\u0300\u0308\u0302\u0303\u0327\u030C\u030A'[index]!]),
);

/** The text of glyphs that are sorted from left to right on one baseline. */
export function spell(sorted: Glyph[], line: { y: number; size: number }, pageIsRightToLeft: boolean): string {
  const spaces = sorted.filter(({ text }) => text === ' ').map(({ x, width }) => x + width / 2);
  const glyphs = withMarksAttached(withoutOverprint(sorted.filter(({ text }) => text !== ' ')));
  const gaps = glyphs.slice(1).map((glyph, index) => glyph.x - glyphs[index]!.x - glyphs[index]!.width);
  // Letter-spaced text has a gap after every letter, and a wider one after a word.
  const tracking = gaps.length >= 4 && glyphs.some(({ text }) => /\p{L}/u.test(text)) ? Math.max(0, median(gaps)) : 0;
  const parts: string[] = [];
  let nextSpace = 0;
  for (const [index, glyph] of glyphs.entries()) {
    let typedSpace = false;
    for (; (spaces[nextSpace] ?? Infinity) < glyph.x + glyph.width / 2; nextSpace++) typedSpace = true;
    const previous = glyphs[index - 1];
    if (previous && isWordBreak(previous, glyph, gaps[index - 1]!, tracking, typedSpace)) parts.push(' ');
    // A footnote mark must not become a digit of the price before it.
    const raised = glyph.size < 0.88 * line.size && line.y - glyph.y > 0.2 * line.size;
    parts.push(raised && /^\d$/.test(glyph.text) ? SUPERSCRIPT_DIGITS[Number(glyph.text)]! : glyph.text);
  }
  return logicalText(parts, pageIsRightToLeft || isRightToLeft(parts.join('')))
    .replace(/[\p{Cc}\p{Co}]/gu, UNKNOWN)
    .replace(/^\uFFFD+(?= |$)/, '')
    .replace(/\u00AD(?!$)/g, '-')
    .replace(/ {2,}/g, ' ')
    .normalize('NFC')
    .trim();
}

function isWordBreak(before: Glyph, after: Glyph, gap: number, tracking: number, typedSpace: boolean): boolean {
  const size = Math.max(before.size, after.size);
  const unspaced = Number(UNSPACED.test(before.text)) + Number(UNSPACED.test(after.text));
  if (unspaced === 2) return gap - tracking > (typedSpace ? 0.2 : 0.6) * size;
  if (typedSpace) return gap > 0.03 * size;
  return gap - tracking > (unspaced === 1 ? 0.45 : 0.13) * size;
}

/** Shadows and imitation bold draw the same glyph twice. */
function withoutOverprint(glyphs: Glyph[]): Glyph[] {
  return glyphs.filter((glyph, index) => {
    const previous = glyphs[index - 1];
    return previous?.text !== glyph.text || glyph.x - previous.x > 0.4 * glyph.width;
  });
}

function withMarksAttached(glyphs: Glyph[]): Glyph[] {
  const isMark = ({ text }: Glyph): boolean => text > '_' && (ACCENTS.has(text) || /^\p{Mn}+$/u.test(text));
  if (!glyphs.some(isMark)) return glyphs;
  const letters = glyphs.filter((glyph) => !isMark(glyph)).map((glyph) => ({ ...glyph }));
  const loose: Glyph[] = [];
  for (const mark of glyphs.filter(isMark)) {
    const accent = ACCENTS.get(mark.text);
    // A mark with no width sits at the end of its letter, which is the left edge in a right-to-left script.
    const centre = mark.x + mark.width / 2 + (RIGHT_TO_LEFT.test(mark.text) ? 0.1 : -0.05) * mark.size;
    const letter = letters.findLast(({ x }) => x <= centre);
    if (!letter || (accent && centre > letter.x + letter.width)) loose.push(mark);
    else letter.text = letter.text.replace('ı', 'i') + (accent ?? mark.text);
  }
  return [...letters, ...loose].sort((a, b) => a.x - b.x);
}
