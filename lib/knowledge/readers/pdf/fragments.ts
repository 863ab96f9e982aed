import { type Box, centreOf, extentOf, type Fragment, linesOf, median, runsOf, share } from './geometry.ts';
import { BULLET, isMarker } from './lists.ts';
import type { Glyph } from './show-text.ts';
import { spell } from './spell.ts';
import { type Stroke, strokesOf, type Walled } from './strokes.ts';

/** In ems, for text that was not drawn in one go and so is more likely to be in another column. */
const WIDEST_SEAM = 0.55;
const BULLET_REACH = 2.5;

/** Gathers level glyphs into fragments. None crosses an upright rule. */
export function fragmentsOf(glyphs: Glyph[], marks: { walls: Box[]; dots: Box[] }, rightToLeft: boolean): Fragment[] {
  const walled = (from: number, to: number, y: number): boolean =>
    marks.walls.some((wall) => wall.top < y && y < wall.bottom && from <= centreOf(wall) && centreOf(wall) <= to);
  const joins = (before: Stroke, after: Stroke): boolean => {
    const size = Math.min(before.size, after.size);
    const gap = after.left - before.right;
    if (gap < -size && Math.max(before.size, after.size) > 1.3 * size) return false;
    return (
      !after.opensCell && gap < WIDEST_SEAM * size && !walled(before.right - 0.5, after.left + 0.5, after.y - size / 3)
    );
  };
  return linesOf(strokesOf(glyphs, walled)).flatMap((line) => {
    const fragments = runsOf(line, (previous, stroke, run) => joins({ ...previous, ...extentOf(run) }, stroke))
      .map((strokes) => fragmentOf(strokes, rightToLeft))
      .filter(({ text }) => text);
    // The bullet or number of an entry that is struck out goes with it.
    const isStruck = line.some((stroke) => stroke.glyphs.some(({ text }) => !text));
    if (isStruck && fragments.every(({ text }) => isMarker(text))) return [];
    return withBullets(rightToLeft ? fragments.reverse() : fragments, marks.dots, rightToLeft, walled);
  });
}

function fragmentOf(strokes: Stroke[], rightToLeft: boolean): Fragment {
  const glyphs = strokes.flatMap((stroke) => stroke.glyphs).sort((a, b) => a.x - b.x);
  const letters = glyphs.filter(({ text }) => /[\p{L}\p{N}]/u.test(text));
  const typical = letters.length > 0 ? letters : glyphs;
  const usual = median(typical.map((glyph) => glyph.size));
  // Small capitals and code are set a little smaller than the line that they are in.
  const larger = typical.filter((glyph) => !glyph.bold && glyph.size > usual && glyph.size < 1.35 * usual);
  const size = larger.length > 1 ? larger[0]!.size : usual;
  const largest = typical.reduce((best, glyph) => (glyph.size > best.size ? glyph : best));
  return {
    ...extentOf(strokes),
    y: largest.y,
    size,
    order: strokes[0]!.order,
    text: spell(glyphs, largest, rightToLeft),
    // Code inside a bold heading is seldom bold itself.
    bold: typical.some(({ bold }) => bold) && share(typical, ({ bold, monospace }) => bold || monospace) > 0.95,
    startsBold: typical.at(rightToLeft ? -1 : 0)!.bold,
    monospace: typical.every(({ monospace }) => monospace),
  };
}

/** Joins each bullet to the text after it, so that a list is not taken for two columns. */
function withBullets(line: Fragment[], dots: Box[], rightToLeft: boolean, walled: Walled): Fragment[] {
  const reaches = (bullet: { left: number; right: number }, fragment: Fragment): boolean => {
    const [from, to] = rightToLeft ? [fragment.right, bullet.left] : [bullet.right, fragment.left];
    return to > from && to - from < BULLET_REACH * fragment.size && !walled(from, to, fragment.y - 1);
  };
  const isBullet = ({ text }: Fragment): boolean => text.length === 1 && BULLET.test(text);
  return runsOf(line, (previous, next) => isBullet(previous) && !isBullet(next) && reaches(previous, next)).map(
    (run) => {
      const fragment = run.at(-1)!;
      const { y, size } = fragment;
      const dot = dots.find((box) => box.top > y - 0.8 * size && box.bottom < y + 1 && reaches(box, fragment));
      const bullet = run.length > 1 ? run[0] : dot;
      return bullet ? { ...fragment, ...extentOf([bullet, fragment]), text: `• ${fragment.text}` } : fragment;
    },
  );
}
