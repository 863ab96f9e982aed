import { type Placed, runsOf, share } from './geometry.ts';
import { UNSPACED } from './scripts.ts';
import type { Glyph } from './show-text.ts';

/** Glyphs that were drawn one after another along a line. */
export interface Stroke extends Placed {
  glyphs: Glyph[];
  /** It is known to be in another cell than the stroke before it, however close. */
  opensCell: boolean;
}

/** Whether an upright rule stands between two places on a line. */
export type Walled = (from: number, to: number, y: number) => boolean;

/** In ems. Wider than nearly all word spaces, and narrower than the gap between columns. */
const WIDEST_SPACE = 0.9;
const NARROWEST_CELL_GAP = 0.22;
const SHORTEST_LEADER = 5;

export function strokesOf(drawn: Glyph[], walled: Walled): Stroke[] {
  const glyphs = withoutLeaders(withDropCapsRaised(drawn));
  // TeX draws no spaces, so its gaps say nothing about cells.
  const drawsSpaces = share(glyphs, ({ text }) => text === ' ') > 0.03;
  const strokes: Stroke[] = [];
  for (const [order, glyph] of glyphs.entries()) {
    const { x, y, width } = glyph;
    const stroke = strokes.at(-1);
    const size = Math.max(glyph.size, stroke?.size ?? 0);
    const level = stroke !== undefined && Math.abs(y - stroke.y) < 0.5 * size;
    const gap = x - (stroke?.right ?? 0);
    if (glyph.text === ' ') {
      // Spaces take no room, so cells that are padded with them stay apart.
      if (level && Math.abs(gap) < size) stroke.glyphs.push(glyph);
      continue;
    }
    const opensCell =
      level &&
      gap > 0.1 * size &&
      ((drawsSpaces && isJump(glyphs, order)) || walled(stroke.right - 0.5, x + 0.5, y - size / 3));
    if (level && !opensCell && gap > -size && gap < WIDEST_SPACE * size) {
      stroke.glyphs.push(glyph);
      stroke.left = Math.min(stroke.left, x);
      stroke.right = Math.max(stroke.right, x + width);
      if (glyph.size > stroke.size) Object.assign(stroke, { y, size: glyph.size });
    } else {
      strokes.push({ glyphs: [glyph], left: x, right: x + width, y, size: glyph.size, order, opensCell });
    }
  }
  return strokes;
}

/** The pen moved on with no space drawn, and not because every letter is spaced out. */
function isJump(glyphs: Glyph[], index: number): boolean {
  const gapBefore = (at: number): number => {
    const [before, after] = [glyphs[at - 1], glyphs[at]];
    return before && after ? (after.x - before.x - before.width) / after.size : Infinity;
  };
  const pair = glyphs[index - 1]!.text + glyphs[index]!.text;
  if (!glyphs[index]!.opensRun || pair.includes(' ') || UNSPACED.test(pair)) return false;
  return gapBefore(index) > NARROWEST_CELL_GAP && [index - 1, index + 1].some((at) => Math.abs(gapBefore(at)) < 0.08);
}

/** A row of dots that leads the eye to a price or a page number is a gap. */
function withoutLeaders(glyphs: Glyph[]): Glyph[] {
  const isDot = ({ text }: Glyph): boolean => text === '.' || text === '…' || text === '·';
  return runsOf(
    glyphs,
    (_, glyph, [first]) => isDot(first!) && glyph.y === first!.y && (isDot(glyph) || glyph.text === ' '),
  )
    .filter((run) => run.length < SHORTEST_LEADER || run.filter(isDot).length < SHORTEST_LEADER)
    .flat();
}

/** A large initial stands on the baseline of a later line than the word that it begins. */
function withDropCapsRaised(glyphs: Glyph[]): Glyph[] {
  return glyphs.map((glyph, index) => {
    const next = glyphs[index + 1];
    if (!next || glyph.size < 2 * next.size || !/^\p{Lu}\p{L}$/u.test(glyph.text + next.text)) return glyph;
    const beside = Math.abs(next.x - glyph.x - glyph.width) < next.size;
    const raised = glyph.y - next.y > next.size / 2 && glyph.y - next.y < glyph.size;
    return beside && raised ? { ...next, text: glyph.text, x: glyph.x, width: next.x - glyph.x } : glyph;
  });
}
