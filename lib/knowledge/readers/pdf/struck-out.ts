import type { Hidden } from '../hidden-content.ts';
import { followsOn } from './concealed.ts';
import type { Drawing } from './drawing.ts';
import { type Box, boxAround, contains, runsOf } from './geometry.ts';
import { pageOf, textOfPage } from './page.ts';
import { noShapes } from './shapes.ts';
import type { Glyph } from './show-text.ts';
import { struckIn } from './struck.ts';

/** Struck letters keep their room, so that the rest of their line is not taken for two columns. */
export function withoutStruck(drawing: Drawing, hidden: Hidden, place: string): Drawing {
  const struck = struckIn(drawing);
  if (struck.glyphs.size === 0) return drawing;
  const refused = new Set(refusedRuns(drawing, struck.glyphs, (text) => hidden.admits('struck', text, place)));
  const lines = struck.bars.map(({ from, to }) => boxAround([from, to]));
  const isStrike = ({ left, right, top, bottom }: Box): boolean =>
    lines.some(
      (line) =>
        contains({ left: line.left - 1, right: line.right + 1, top: line.top - 1, bottom: line.bottom + 1 }, [
          (left + right) / 2,
          (top + bottom) / 2,
        ]) && right - left + bottom - top < line.right - line.left + line.bottom - line.top + 6,
    );
  return {
    ...drawing,
    glyphs: drawing.glyphs.map((glyph) => (refused.has(glyph) && glyph.text !== ' ' ? { ...glyph, text: '' } : glyph)),
    rules: drawing.rules.filter((rule) => !isStrike(rule)),
  };
}

/** Puts each run of the chosen glyphs to the gate, and gives back the glyphs of those that it refuses. */
export function refusedRuns(drawing: Drawing, chosen: Set<Glyph>, admits: (text: string) => boolean): Glyph[] {
  if (chosen.size === 0) return [];
  const letters = drawing.glyphs.filter((glyph) => chosen.has(glyph) || glyph.text !== ' ');
  const wraps = (previous: Glyph, glyph: Glyph): boolean => Math.abs(glyph.y - previous.y) < 1.6 * glyph.size;
  return runsOf(letters, (a, b) => chosen.has(a) === chosen.has(b) && (followsOn(a, b) || wraps(a, b)))
    .filter(([first]) => chosen.has(first!))
    .filter((glyphs) => !admits(textOfPage(pageOf({ ...drawing, ...noShapes(), glyphs }, 0)).join(' ')))
    .flat();
}
