import type { Drawing } from './drawing.ts';
import { fragmentsOf } from './fragments.ts';
import { type Box, type Fragment, levelling, linesOf, transform, transformBox, widthOf } from './geometry.ts';
import { ruledTablesOf } from './ruled-tables.ts';
import { isRightToLeft, isUnreadable } from './scripts.ts';
import type { Glyph } from './show-text.ts';
import type { Table } from './table.ts';

/** A page turned so that most of its text is level. */
export interface Page {
  number: number;
  box: Box;
  /** Text outside the ruled tables. */
  fragments: Fragment[];
  tables: Table[];
  /** Level rules and the edges of shaded bands, which can part the rows of a table. */
  dividers: Box[];
  /** Lines of text at another angle, such as a margin note or a watermark. */
  asides: string[];
  rightToLeft: boolean;
  /** It shows words, but in shapes or in a font that does not say which letters they are. */
  illegible: boolean;
  /** Some of its text is struck out, so it is no scan, however little is left. */
  edited: boolean;
  comments: string[];
}

/** The text layer of a scan is often a little askew. */
const SKEW_DEGREES = 6;
const CURVES_IN_OUTLINED_TEXT = 100;

export function pageOf(drawing: Drawing, number: number): Page {
  const visible = drawing.glyphs;
  const allText = visible.map(({ text }) => text).join('');
  const unreadable = isUnreadable(allText);
  const rightToLeft = isRightToLeft(allText);
  const [[angle, glyphs] = [0, []], ...others] = [...Map.groupBy(unreadable ? [] : visible, directionOf)].sort(
    (a, b) => b[1].length - a[1].length,
  );
  const turn = (boxes: Box[]): Box[] => boxes.map((box) => transformBox(levelling(angle), box));
  const rules = turn(drawing.rules);
  const walls = rules.filter((rule) => rule.bottom - rule.top > Math.max(3, widthOf(rule)));
  const floors = rules.filter((rule) => widthOf(rule) > Math.max(3, rule.bottom - rule.top));
  const shadeEdges = turn(drawing.shades).flatMap((shade) =>
    [shade.top, shade.bottom].map((y) => ({ ...shade, top: y, bottom: y })),
  );
  const level = fragmentsOf(levelled(glyphs, angle), { walls, dots: turn(drawing.dots) }, rightToLeft);
  const slanted = others.flatMap(([otherAngle, otherGlyphs]) =>
    linesOf(fragmentsOf(levelled(otherGlyphs, otherAngle), { walls: [], dots: [] }, rightToLeft))
      .flat()
      .map((fragment) => ({ fragment: asPoint(fragment, angle - otherAngle), upright: otherAngle % 90 === 0 })),
  );
  // Narrow columns often have their names set sideways.
  const sideways = slanted.filter(({ upright }) => upright).map(({ fragment }) => fragment);
  const { tables, used } = ruledTablesOf([...level, ...sideways], { walls, floors, shadeEdges }, rightToLeft);
  return {
    number,
    box: turn([drawing.page])[0]!,
    fragments: level.filter((fragment) => !used.has(fragment)),
    tables,
    dividers: [...floors, ...shadeEdges],
    asides: slanted.filter(({ fragment }) => !used.has(fragment)).map(({ fragment }) => fragment.text),
    rightToLeft,
    illegible: unreadable || (!allText.trim() && drawing.curves >= CURVES_IN_OUTLINED_TEXT),
    edited: visible.some(({ text }) => !text),
    comments: drawing.comments,
  };
}

export function textOfPage({ fragments, tables, asides }: Page): string[] {
  const cells = tables.flatMap(({ rows }) => rows.flat(2));
  return [...[...fragments, ...cells].map(({ text }) => text), ...asides];
}

function directionOf({ angle }: Glyph): number {
  const square = Math.round(angle / 90) * 90;
  return ((Math.abs(angle - square) <= SKEW_DEGREES ? square : Math.round(angle)) + 360) % 360;
}

function levelled(glyphs: Glyph[], angle: number): Glyph[] {
  if (angle === 0) return glyphs;
  const matrix = levelling(angle);
  return glyphs.map((glyph) => {
    const [x, y] = transform(matrix, glyph.x, glyph.y);
    return { ...glyph, x, y };
  });
}

/** Shrinks slanted text to its middle, as seen on the levelled page. */
function asPoint(fragment: Fragment, degrees: number): Fragment {
  const [x, y] = transform(levelling(degrees), (fragment.left + fragment.right) / 2, fragment.y - fragment.size / 3);
  return { ...fragment, left: x, right: x, y };
}
