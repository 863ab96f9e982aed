import type { Drawing } from './drawing.ts';
import {
  type Box,
  boxAround,
  contains,
  distance,
  heightOf,
  intersectionOf,
  most,
  runsOf,
  share,
  widthOf,
} from './geometry.ts';
import { WHITE } from './paint.ts';
import { type Colour, colourOf, differs, type Picture } from './picture.ts';
import type { Fill } from './shapes.ts';
import { type Glyph, pointOf } from './show-text.ts';

/** Why a glyph may not be seen. Only a look at the page can settle any but the first. */
type Doubt = 'certain' | 'unpainted' | 'faint' | 'covered';

export interface Suspect {
  doubt: Doubt;
  glyphs: Glyph[];
}

/** In points. Small print is 5 or more. */
const TINY = 2.5;

/** Runs of text that may not be seen, judged by how they are drawn. An ordinary page has none. */
export function suspectsIn({ glyphs, fills }: Drawing): Suspect[] {
  const largest = most(glyphs, ({ size }) => size);
  const doubted = runsOf(glyphs, followsOn).flatMap((line) => {
    const box = boxOf(line);
    const touching = fills.filter((fill) => meets(fill, box));
    // A cell cuts off the end of a long value, and half of a figure would be worse than the whole.
    const clipped = line.every((glyph) => !meets(glyph.ink!.clip, box));
    // A page that is all tiny is a large sheet scaled down, and is read by zooming in.
    const isTiny = ({ size, width }: Glyph): boolean => Math.max(size, width) <= TINY && largest > 3 * size;
    const tiny = line.every(isTiny);
    return line.map((glyph) => ({ glyph, doubt: clipped || tiny ? 'certain' : doubtOf(glyph, touching) }));
  });
  return runsOf(doubted, (a, b) => a.doubt === b.doubt && (!a.doubt || followsOn(a.glyph, b.glyph))).flatMap((run) => {
    const [{ doubt }, suspects] = [run[0]!, run.map(({ glyph }) => glyph)];
    return doubt && suspects.some(({ text }) => text !== ' ') ? [{ doubt, glyphs: suspects }] : [];
  });
}

/** Whether a glyph is the next on the same line. */
export function followsOn(previous: Glyph, glyph: Glyph): boolean {
  return distance(pointOf(previous, 1, 0), [glyph.x, glyph.y]) < Math.max(previous.size, glyph.size);
}

function meets(a: Box, b: Box): boolean {
  const shared = intersectionOf(a, b);
  return widthOf(shared) >= 0 && heightOf(shared) >= 0;
}

function boxOf(glyphs: Glyph[]): Box {
  const ends = [glyphs[0]!, glyphs.at(-1)!];
  return boxAround(ends.flatMap((glyph, end) => [pointOf(glyph, end, 0), pointOf(glyph, end, 0.7)]));
}

function doubtOf(glyph: Glyph, fills: Fill[]): Doubt | undefined {
  const { colours, inHiddenLayer, step } = glyph.ink!;
  if (inHiddenLayer) return 'certain';
  const around = fills.filter(
    (fill) => contains(fill, pointOf(glyph, 0.5, 0.1)) && contains(fill, pointOf(glyph, 0.5, 0.5)),
  );
  const covers = around.filter((fill) => fill.step > step);
  if (covers.some(({ solid, colour }) => solid && colour)) return 'certain';
  if (colours.length === 0) return 'unpainted';
  if (covers.length > 0) return 'covered';
  // Pictures are not known here, so white on a photograph is doubted too.
  const behind = around.findLast(({ colour }) => colour)?.colour ?? WHITE;
  return colours.every((colour) => colour && !differs(colourOf(colour), colourOf(behind))) ? 'faint' : undefined;
}

/** Whether the rendered page shows the suspect's words. One word that shows keeps the run. */
export function shows({ doubt, glyphs }: Suspect, picture: Picture): boolean {
  const words = runsOf(glyphs, (previous, glyph) => previous.text !== ' ' && glyph.text !== ' ')
    .filter(([first]) => first!.text !== ' ')
    .map((word) => ({ word, pixels: picture.pixelsIn(boxOf(word)) }))
    .filter(({ pixels }) => pixels.length > 0);
  if (doubt === 'faint') {
    // A rule or another word that crosses it darkens only a little of its ground.
    const own = colourOf(glyphs[0]!.ink!.colours[0]!);
    const whole = words.flatMap(({ pixels }) => pixels);
    const standsOut = (pixels: Colour[]): boolean => share(pixels, (pixel) => differs(pixel, own)) > 0.45;
    return standsOut(whole) || words.some(({ word, pixels }) => word.length > 3 && standsOut(pixels));
  }
  if (doubt === 'covered') return words.some(({ pixels }) => groundShare(pixels) < 0.93);
  // Words that paint nothing count only where they spell out print: marks on an even ground, as a photograph is not.
  return share(words, ({ pixels }) => groundShare(pixels) > 0.3 && groundShare(pixels) < 0.93) >= 0.5;
}

/** The share of the pixels that have the colour of the ground, which is near the lightest or the darkest. */
function groundShare(pixels: Colour[]): number {
  const sorted = pixels.toSorted((a, b) => a[0] + a[1] + a[2] - b[0] - b[1] - b[2]);
  const grounds = [0.15, 0.85].map((place) => sorted[Math.floor(place * sorted.length)]!);
  return most(grounds, (ground) => share(pixels, (pixel) => !differs(pixel, ground)));
}

/** Whether other text is printed in the same place, so that the marks there are not the suspect's. */
export function isOverprinted({ glyphs }: Suspect, printed: Glyph[]): boolean {
  const box = boxOf(glyphs);
  const { size } = glyphs[0]!;
  const others = printed.filter((glyph) => glyph.size < 2 * size && contains(box, pointOf(glyph)));
  return others.reduce((sum, { width }) => sum + width, 0) > 0.3 * Math.max(widthOf(box), heightOf(box));
}
