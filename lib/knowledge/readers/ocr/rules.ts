import { type Box, heightOf, intersectionOf, widthOf } from '../pdf/geometry.ts';
import { type Bitmap, eachRow, INK, levelAt, PALE_INK, PAPER } from './bitmap.ts';
import { blotsOf } from './blots.ts';
import type { Upright } from './upright.ts';

/** Finds the rules and dark bands of a page, and takes them out, since Tesseract loses the words that touch them. */
export function liftRules({ bitmap, letter, scale }: Upright): { rules: Box[]; shades: Box[] } {
  const shades = liftBands(bitmap, letter);
  const isThin = (area: number, length: number): boolean => area / length < 0.4 * letter;
  // Letters of a few pixels run together once they are enlarged, so that a whole word can pass for a line.
  const shortest = Math.round((scale > 1.7 ? 14 : 3) * letter);
  const floors = blotsOf(bitmap, { shortest, ink: PALE_INK }).filter(
    (blot) =>
      isThin(blot.area, widthOf(blot)) &&
      heightOf(blot) < letter &&
      (widthOf(blot) > 14 * letter || isEven(bitmap, blot)),
  );
  const touches = (wall: Box, floor: Box): boolean => {
    const shared = intersectionOf(wall, floor);
    return Math.min(widthOf(shared), heightOf(shared)) > -3;
  };
  // The stem of a large letter is as tall as the wall of a row, but meets no rule.
  const walls = blotsOf(bitmap, { shortest: Math.round(1.8 * letter), down: true, ink: PALE_INK }).filter(
    (blot) =>
      isThin(blot.area, heightOf(blot)) &&
      widthOf(blot) < letter &&
      (heightOf(blot) > 6 * letter || floors.filter((floor) => touches(blot, floor)).length > 1),
  );
  for (const floor of floors) erase(bitmap, floor);
  for (const wall of walls) eachRow(bitmap, grown(wall, 1), (row) => row.fill(PAPER));
  return { rules: [...floors, ...walls], shades };
}

const grown = ({ left, right, top, bottom }: Box, by: number): Box => ({
  left: left - by,
  right: right + by,
  top: top - by,
  bottom: bottom + by,
});

function inkShareOf(bitmap: Bitmap, box: Box, ink = INK): number {
  let count = 0;
  eachRow(bitmap, box, (row) => row.forEach((level) => level < ink && count++));
  return count / Math.max(1, widthOf(box) * heightOf(box));
}

/** Serifs that run together make a line too, but one that fades between the letters. */
function isEven(bitmap: Bitmap, box: Box): boolean {
  const darkest = new Uint8Array(widthOf(box)).fill(PAPER);
  eachRow(bitmap, box, (row) => row.forEach((level, x) => (darkest[x] = Math.min(darkest[x]!, level))));
  darkest.sort();
  const [usual, palest] = [darkest[darkest.length >> 1]!, darkest[Math.floor(0.95 * darkest.length)]!];
  return palest - usual < 50;
}

/** Leaves the strokes of letters that pass through. */
function erase(bitmap: Bitmap, floor: Box): void {
  const { data, width } = bitmap;
  const { left, top, bottom } = grown(floor, 1);
  const start = Math.max(0, left);
  const isInk = (x: number, y: number): boolean => (data[y * width + x] ?? PAPER) < INK;
  eachRow(bitmap, grown(floor, 1), (row) =>
    row.forEach((_, x) => {
      if (!isInk(start + x, top - 1) || !isInk(start + x, bottom)) row[x] = PAPER;
    }),
  );
}

/** Turns white words on a dark band, such as a table's header, into dark words on white. */
function liftBands(bitmap: Bitmap, letter: number): Box[] {
  const bands: Box[] = [];
  const rim = Math.ceil(letter / 7);
  // Runs that are longer than a stroke is thick leave out the letters, and the rules that touch the band's sides.
  for (const blot of blotsOf(bitmap, { shortest: Math.round(0.5 * letter) })) {
    if (widthOf(blot) < 3 * letter || heightOf(blot) < 1.3 * letter) continue;
    const isBand = blot.area > 0.55 * widthOf(blot) * heightOf(blot);
    const edges = [blot.top + rim, blot.bottom - rim - 2].map((top) =>
      inkShareOf(bitmap, { ...blot, top, bottom: top + 2 }),
    );
    if (!isBand || Math.min(...edges) < 0.75 || inkShareOf(bitmap, blot) < 0.6) continue;
    const counts = new Uint32Array(256);
    eachRow(bitmap, blot, (row) => row.forEach((level) => counts[level]!++));
    const ground = levelAt(counts, 0.45 * widthOf(blot) * heightOf(blot));
    const inner = grown(blot, -rim);
    const isLightInk = 1 - inkShareOf(bitmap, inner, ground + 50) > inkShareOf(bitmap, inner, ground - 40);
    const turn = (level: number): number =>
      isLightInk ? (PAPER * (PAPER - level)) / (PAPER - ground) : (PAPER * (level + 1)) / (ground + 1);
    eachRow(bitmap, grown(blot, 1), (row, y) => {
      row.forEach((level, x) => (row[x] = Math.min(PAPER, turn(level))));
      if (y < inner.top || y >= inner.bottom) row.fill(PAPER);
      row.fill(PAPER, 0, 3).fill(PAPER, -3);
    });
    bands.push(blot);
  }
  return bands;
}
