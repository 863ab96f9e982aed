import type { Fragment } from './geometry.ts';

/** A line near the top or the bottom edge of a page. */
export interface MarginLine {
  fragments: Fragment[];
  text: string;
  /** Lines with a key in common are the same header or footer. */
  keys: string[];
  /** The space between it and the next line towards the middle, in ems. */
  clearance: number;
  /** It is far enough from the edge to be the first or last line of the body. */
  deep: boolean;
  page: number;
  /** Its end of the page, and how far it is from that edge. */
  end: 'top' | 'bottom';
  depth: number;
  /** How far it is from the left and the right edge. */
  insets: [left: number, right: number];
}

/** In points. */
const SAME_PLACE = 4;

/**
 * Whether a line is what a facing page has in place of `other`. In a short file the header or footer of the odd or the
 * even pages may stand only once, so it is known by its place and type, and by something more that the two share.
 */
export function areCounterparts(line: MarginLine, other: MarginLine, otherRepeats: boolean, bodySize: number): boolean {
  const [size, otherSize] = [line.fragments[0]!.size, other.fragments[0]!.size];
  const standsApart = ({ clearance, deep, text }: MarginLine): boolean => clearance > 1.3 && !deep && text.length < 120;
  const isLevel = line.end === other.end && Math.abs(line.depth - other.depth) < SAME_PLACE;
  if (!isLevel || Math.abs(size - otherSize) > 0.5 || size > 1.05 * bodySize || ![line, other].every(standsApart))
    return false;
  // A price or a footnote is never given up on so little.
  if (/\p{Sc}\s?\d|\d\s?[\p{Sc}%]|^[*†‡¹²³⁴-⁹]/u.test(line.text)) return false;
  const isSmall = size < 0.95 * bodySize;
  if (otherRepeats && isSmall) return true;
  const isNumbered = ({ text, page }: MarginLine): boolean =>
    new RegExp(
      `(?:^|[|·•–—-] ?|page )${page}(?: of \\d+| ?/ ?\\d+)?(?:$| ?[|·•–—-])|^${page} \\p{Lu}| ${page}$`,
      'iu',
    ).test(text);
  if ([line, other].every(isNumbered)) return true;
  const partsOf = ({ text }: MarginLine): string => (text.match(/\p{L}+/gu) ?? []).sort().join(' ');
  const isReordered = line.text !== other.text && partsOf(line) === partsOf(other) && wordsOf(line) !== wordsOf(other);
  return isReordered || ((isSmall || otherRepeats) && isMirrored(line, other));
}

const wordsOf = ({ text }: MarginLine): string => text.replace(/\P{L}+/gu, '');

/** One is set against the left margin and the other against the right. */
function isMirrored(a: MarginLine, b: MarginLine): boolean {
  return [
    [a, b],
    [b, a],
  ].some(([left, right]) => {
    const [near, far] = left!.insets;
    return Math.abs(near - right!.insets[1]) < 3 * SAME_PLACE && far > 1.5 * near && right!.insets[0] > 1.5 * near;
  });
}
