import { OPS } from 'pdfjs-dist/legacy/build/pdf.mjs';
import {
  type Box,
  boxAround,
  distance,
  heightOf,
  intersectionOf,
  type Matrix,
  type Point,
  transform,
  widthOf,
} from './geometry.ts';
import { fillShows, isOpaque, type Paint, strokeShows, WHITE } from './paint.ts';

export interface Shapes {
  /** Level and upright lines. */
  rules: Box[];
  /** Filled areas, such as the band behind a table's header. */
  shades: Box[];
  /** Marks the size of a bullet, which browsers draw as shapes. */
  dots: Box[];
  curves: number;
  /** Straight strokes and thin bars at any angle, which may cross words out. */
  bars: Bar[];
  /** Opaque areas, which lie behind words or cover them. */
  fills: Fill[];
}

export interface Bar {
  from: Point;
  to: Point;
  thickness: number;
  /** Its place in the order of painting. */
  step: number;
}

export interface Fill extends Box {
  colour?: string;
  /** It is known to fill the whole of its box. */
  solid: boolean;
  step: number;
}

interface Outline {
  points: Point[];
  curved: boolean;
}

type Pen = Paint & { matrix: Matrix };

const [MOVE, LINE, CURVE] = [0, 1, 2];
const THICKEST_RULE = 2.5;
const LARGEST_DOT = 7;
const FILLS = new Set([OPS.fill, OPS.eoFill]);
const STROKES = new Set([OPS.stroke, OPS.closeStroke]);

export const noShapes = (): Shapes => ({ rules: [], shades: [], dots: [], curves: 0, bars: [], fills: [] });

/** Sorts the parts of a painted path by what they may be. */
export function addPath(shapes: Shapes, paint: number, outlines: Outline[], pen: Pen, step: number): void {
  if (paint === OPS.endPath) return;
  const filled = FILLS.has(paint);
  const fillsWhite = pen.fill === WHITE;
  const boxes = outlines.map(({ points }) => boxAround(points));
  // An outline inside another is a hole in it.
  const holed = boxes.length > 1 && (boxes.length > 50 || boxes.some((a) => boxes.some((b) => overlaps(a, b))));
  for (const [index, outline] of outlines.entries()) {
    const { points, curved } = outline;
    const box = boxes[index]!;
    const [short, long] = [Math.min(widthOf(box), heightOf(box)), Math.max(widthOf(box), heightOf(box))];
    if (curved) shapes.curves++;
    const bar = (filled ? fillShows(pen) : strokeShows(pen)) && barOf(outline, filled ? 0 : penWidthOf(pen));
    if (bar) shapes.bars.push({ ...bar, step });
    const fill = { colour: pen.fill, solid: !holed && pen.clipIsBox && isBox(outline), step };
    if (!STROKES.has(paint) && short > THICKEST_RULE && isOpaque(pen))
      shapes.fills.push({ ...intersectionOf(box, pen.clip), ...fill });
    // A marker pen's stroke is as good as a box.
    if (bar && STROKES.has(paint) && short < 0.5 && bar.thickness > 2 * THICKEST_RULE) {
      const area = intersectionOf(widened(box, bar.thickness / 2), pen.clip);
      shapes.fills.push({ ...area, colour: pen.stroke, solid: false, step });
    }

    if (outlines.length === 1 && short > 2 && long < Math.min(LARGEST_DOT, short * 1.2)) {
      if (!(filled && fillsWhite)) shapes.dots.push(box);
    } else if (!filled) {
      for (const [index, point] of points.slice(1).entries()) {
        const edge = boxAround([points[index]!, point]);
        if (Math.min(widthOf(edge), heightOf(edge)) < 0.5) shapes.rules.push(edge);
      }
    } else if (short <= THICKEST_RULE) {
      if (!curved) shapes.rules.push(box);
    } else if (!fillsWhite) {
      shapes.shades.push(box);
    }
  }
}

export function clippedTo(outlines: Outline[], { clip, clipIsBox }: Paint): Partial<Paint> {
  if (outlines.length === 0) return {};
  return {
    clip: intersectionOf(clip, boxAround(outlines.flatMap(({ points }) => points))),
    clipIsBox: clipIsBox && outlines.length === 1 && isBox(outlines[0]!),
  };
}

const penWidthOf = ({ lineWidth, matrix }: Pen): number => lineWidth * Math.hypot(matrix[0], matrix[1]);

function widened(box: Box, by: number): Box {
  return widthOf(box) > heightOf(box)
    ? { ...box, top: box.top - by, bottom: box.bottom + by }
    : { ...box, left: box.left - by, right: box.right + by };
}

function overlaps(a: Box, b: Box): boolean {
  const shared = intersectionOf(a, b);
  return a !== b && Math.min(widthOf(shared), heightOf(shared)) > 1;
}

function isBox({ points, curved }: Outline): boolean {
  const { left, right, top, bottom } = boxAround(points);
  const isSquare = ([x, y]: Point, index: number): boolean => {
    const [nextX, nextY] = points[(index + 1) % points.length]!;
    const atCorner = Math.min(x - left, right - x) < 0.5 && Math.min(y - top, bottom - y) < 0.5;
    return atCorner && Math.min(Math.abs(nextX - x), Math.abs(nextY - y)) < 0.5;
  };
  return !curved && points.length >= 4 && points.every(isSquare);
}

/** The middle line of a narrow quadrilateral, or the chord of a stroke that keeps close to it. */
function barOf({ points }: Outline, penWidth: number): Omit<Bar, 'step'> | undefined {
  const [from, to] = [points[0]!, points.at(-1)!];
  const length = distance(from, to);
  if (length < 0.01 ? points.length > 4 && points.length < 7 : penWidth === 0 && points.length === 4) {
    const turn = distance(from, points[1]!) > distance(points[1]!, points[2]!) ? 1 : 0;
    const [a, b, c, d] = [0, 1, 2, 3].map((corner) => points[(corner + turn) % 4]!) as [Point, Point, Point, Point];
    const middle = (p: Point, q: Point): Point => [(p[0] + q[0]) / 2, (p[1] + q[1]) / 2];
    const thickness = Math.max(distance(a, b), distance(c, d)) + penWidth;
    return distance(b, c) > 2 * thickness ? { from: middle(a, b), to: middle(c, d), thickness } : undefined;
  }
  const offset = ([x, y]: Point): number =>
    Math.abs((x - from[0]) * (to[1] - from[1]) - (y - from[1]) * (to[0] - from[0])) / length;
  return length > 1 && points.every((point) => offset(point) < 2.5) ? { from, to, thickness: penWidth } : undefined;
}

export function outlinesOf(commands: ArrayLike<number> | null, matrix: Matrix): Outline[] {
  const outlines: Outline[] = [];
  for (let index = 0; commands && index < commands.length;) {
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
