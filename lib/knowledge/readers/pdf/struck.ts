import type { Drawing } from './drawing.ts';
import { boxAround, contains, distance, least, levelling, most, type Point, runsOf, transform } from './geometry.ts';
import type { Bar } from './shapes.ts';
import { type Glyph, pointOf } from './show-text.ts';

/** A glyph where it stands once its line is turned level. */
interface Letter {
  glyph: Glyph;
  left: number;
  right: number;
  y: number;
}

/** A bar in the same frame. `y` is the height of its middle. */
interface Stroke {
  bar: Bar;
  left: number;
  right: number;
  y: number;
  rise: number;
}

/** In ems above the baseline. An underline is below this, and an overline or a fraction bar above. */
const [LOWEST, HIGHEST] = [0.12, 0.55];
/** In ems. A highlighter is thicker, and a rule runs further past the words. */
const [THICKEST, OVERHANG] = [0.3, 1.5];

/** The glyphs that a line or an annotation crosses out, and the lines that do it. */
export function struckIn(drawing: Drawing): { glyphs: Set<Glyph>; bars: Bar[] } {
  const { deletions } = drawing;
  const glyphs = new Set(drawing.glyphs.filter((glyph) => deletions.some((box) => contains(box, pointOf(glyph)))));
  const bars: Bar[] = [];
  if (drawing.bars.length === 0) return { glyphs, bars };
  for (const [angle, written] of Map.groupBy(drawing.glyphs, (glyph) => Math.round(glyph.angle))) {
    const matrix = levelling(written[0]!.angle || angle);
    const letters = written.map((glyph): Letter => {
      const [left, y] = transform(matrix, glyph.x, glyph.y);
      return { glyph, left, right: left + glyph.width, y };
    });
    const rows = [...Map.groupBy(letters, ({ y, glyph }) => Math.round(y) + 1e4 * Math.round(glyph.size)).values()];
    const strokes = strokesAlong(drawing.bars, (point) => transform(matrix, ...point));
    for (const stroke of strokes) {
      if (!rows.some(([first]) => crosses(stroke, first!))) continue;
      const near = rows.filter(([first]) => Math.abs(first!.y - stroke.y) < 1.5 * first!.glyph.size).flat();
      const struck = struckBy(stroke, near, strokes, drawing);
      for (const { glyph } of struck) glyphs.add(glyph);
      if (struck.length > 0) bars.push(stroke.bar);
    }
  }
  return { glyphs, bars };
}

/** The bars that run with the writing. The dashes of one line are one stroke, so that a dashed rule is seen whole. */
function strokesAlong(bars: Bar[], level: (point: Point) => Point): Stroke[] {
  const strokes = bars.flatMap((bar) => {
    const { left, right, top, bottom } = boxAround([level(bar.from), level(bar.to)]);
    return bottom - top < 0.7 * (right - left) ? [{ bar, left, right, y: (top + bottom) / 2, rise: bottom - top }] : [];
  });
  return [...Map.groupBy(strokes, ({ y }) => Math.round(2 * y)).values()].flatMap((line) =>
    runsOf(
      line.sort((a, b) => a.left - b.left),
      (previous, next) => Math.abs(next.left - previous.right) < 1,
    ).map((run) => {
      const [first, last] = [run[0]!, run.at(-1)!];
      const ends = [first.bar.from, first.bar.to].flatMap((from) =>
        [last.bar.from, last.bar.to].map((to) => ({ from, to })),
      );
      const [whole] = ends.sort((a, b) => distance(b.from, b.to) - distance(a.from, a.to));
      return { ...first, right: last.right, bar: { ...first.bar, ...whole } };
    }),
  );
}

const heightOver = (stroke: Stroke, { y, glyph }: Letter): number => (y - stroke.y) / glyph.size;

function crosses(stroke: Stroke, letter: Letter): boolean {
  const [height, { size }] = [heightOver(stroke, letter), letter.glyph];
  return height > LOWEST && height < HIGHEST && stroke.bar.thickness < THICKEST * size && stroke.rise < 1.3 * size;
}

function struckBy(stroke: Stroke, near: Letter[], strokes: Stroke[], { fills }: Drawing): Letter[] {
  const spanned = near.filter(
    ({ left, right }) => stroke.left < (left + right) / 2 && (left + right) / 2 < stroke.right,
  );
  const crossed = spanned.filter((letter) => letter.glyph.text !== ' ' && crosses(stroke, letter));
  if (!crossed.some(({ glyph }) => /[\p{L}\p{N}]/u.test(glyph.text))) return [];
  const main = crossed.reduce((best, letter) => (letter.glyph.size > best.glyph.size ? letter : best));
  const { size, ink } = main.glyph;
  // An underline passes through the middle of a subscript.
  if (spanned.some((letter) => letter.glyph.size > 1.1 * size && Math.abs(heightOver(stroke, letter) + 0.1) < 0.2))
    return [];
  // A label on a line has a patch behind it, which breaks the line.
  const middle = pointOf(main.glyph);
  if (fills.some((fill) => fill.step > stroke.bar.step && contains(fill, middle))) return [];

  const [from, to] = [least(crossed, ({ left }) => left), most(crossed, ({ right }) => right)];
  const length = stroke.right - stroke.left;
  if (Math.max(from - stroke.left, stroke.right - to) > OVERHANG * size) {
    // A line across a whole row strikes it out, unless it is one of the rules of a grid, or lies behind the words.
    const isTwin = (other: Stroke): boolean =>
      other !== stroke && Math.abs(other.left - stroke.left) < 0.5 && Math.abs(other.right - stroke.right) < 0.5;
    const isRule = strokes.some((other) => isTwin(other) && Math.abs(other.y - stroke.y) > size);
    if (to - from < 0.5 * length || isRule || stroke.bar.step < (ink?.step ?? 0)) return [];
  }
  // Superscripts go with their line.
  return spanned.filter(({ y, glyph }) => Math.abs(y - main.y) < 0.6 * size && glyph.size < 1.5 * size);
}
