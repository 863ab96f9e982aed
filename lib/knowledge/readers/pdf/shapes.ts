import { OPS } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { type Box, boxAround, type Matrix, type Point, transform, widthOf } from './geometry.ts';

export interface Shapes {
  /** Level and upright lines. */
  rules: Box[];
  /** Filled areas, such as the band behind a table's header. */
  shades: Box[];
  /** Marks the size of a bullet, which browsers draw as shapes. */
  dots: Box[];
  curves: number;
}

interface Outline {
  points: Point[];
  curved: boolean;
}

const [MOVE, LINE, CURVE] = [0, 1, 2];
const THICKEST_RULE = 2.5;
const LARGEST_DOT = 7;
const FILLS = new Set([OPS.fill, OPS.eoFill]);

/** Sorts the parts of a painted path into rules, shades and dots. */
export function addPath(
  shapes: Shapes,
  paint: number,
  commands: ArrayLike<number> | null,
  { matrix, fillsWhite }: { matrix: Matrix; fillsWhite: boolean },
): void {
  const filled = FILLS.has(paint);
  if (!commands || paint === OPS.endPath) return;
  const outlines = outlinesOf(commands, matrix);
  for (const { points, curved } of outlines) {
    const box = boxAround(points);
    const sides = [widthOf(box), box.bottom - box.top];
    const [short, long] = [Math.min(...sides), Math.max(...sides)];
    if (curved) shapes.curves++;
    if (outlines.length === 1 && short > 2 && long < Math.min(LARGEST_DOT, short * 1.2)) {
      if (!(filled && fillsWhite)) shapes.dots.push(box);
    } else if (!filled) {
      for (const [index, point] of points.slice(1).entries()) {
        const edge = boxAround([points[index]!, point]);
        if (Math.min(widthOf(edge), edge.bottom - edge.top) < 0.5) shapes.rules.push(edge);
      }
    } else if (short <= THICKEST_RULE) {
      if (!curved) shapes.rules.push(box);
    } else if (!fillsWhite) {
      shapes.shades.push(box);
    }
  }
}

function outlinesOf(commands: ArrayLike<number>, matrix: Matrix): Outline[] {
  const outlines: Outline[] = [];
  for (let index = 0; index < commands.length;) {
    const command = commands[index++];
    if (command === MOVE || outlines.length === 0) outlines.push({ points: [], curved: false });
    const outline = outlines.at(-1)!;
    if (command === CURVE) {
      outline.curved = true;
      // Only the end of a curve is kept, not its two control points.
      index += 4;
    }
    if (command === MOVE || command === LINE || command === CURVE) {
      outline.points.push(transform(matrix, commands[index++]!, commands[index++]!));
    } else if (outline.points[0]) {
      outline.points.push(outline.points[0]);
    }
  }
  return outlines.filter(({ points }) => points.length > 1);
}
