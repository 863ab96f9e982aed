import { type Box, boxAround, contains, heightOf, overlapOf, widthOf } from '../pdf/geometry.ts';
import { type Bitmap, cropped, PALE_INK } from './bitmap.ts';
import { type Blot, blotsOf, sideOf } from './blots.ts';
import type { Engine, Word } from './engine.ts';
import { middleOf } from './phrases.ts';

/** A page with more than this is mostly a picture. */
const MOST_LEFTOVERS = 150;
const MARGIN = 12;

/**
 * Reading a whole page, Tesseract passes over short cells, such as a lone digit, and grey print among black. So ink that is in no word is read
 * again by itself, and put in its place among the lines.
 */
export async function withLeftovers(
  lines: Word[][],
  { bitmap, blots, letter }: { bitmap: Bitmap; blots: Blot[]; letter: number },
  engine: Engine,
): Promise<Word[][]> {
  const words = lines.flat();
  const pale = blotsOf(bitmap, { ink: PALE_INK }).filter((blot) => heightOf(blot) > 0.5 * letter);
  const unread = [...blots, ...pale].filter(
    (blot) =>
      heightOf(blot) < 6 * letter && sideOf(blot) < 8 * letter && !words.some((word) => contains(word, middleOf(blot))),
  );
  const boxes = groupsOf(unread, letter).filter((box) => heightOf(box) > 0.6 * letter && heightOf(box) < 6 * letter);
  const all = [...lines];
  for (const box of boxes
    .sort((a, b) => widthOf(b) - widthOf(a))
    .slice(0, MOST_LEFTOVERS)
    .sort((a, b) => a.left - b.left)) {
    const x = box.left - MARGIN;
    const line = (await engine.linesIn(cropped(bitmap, box, MARGIN), 'line'))
      .flat()
      .map((word) => ({ ...word, left: word.left + x, right: word.right + x, top: box.top, bottom: box.bottom }));
    if (line.length > 0) all.splice(placeOf(box, all), 0, line);
  }
  return all;
}

/** Blots that stand side by side. */
function groupsOf(blots: Blot[], letter: number): Box[] {
  const groups: Box[] = [];
  for (const blot of blots.toSorted((a, b) => a.left - b.left).slice(0, 20 * MOST_LEFTOVERS)) {
    const index = groups.findIndex(
      (box) =>
        blot.top < box.bottom + 2 &&
        blot.bottom > box.top - 2 &&
        overlapOf(box, blot) > -Math.max(letter, heightOf(box)),
    );
    const parts = index < 0 ? [blot] : [blot, ...groups.splice(index, 1)];
    groups.push(
      boxAround(parts.flatMap(({ left, right, top, bottom }) => [[left, top] as const, [right, bottom] as const])),
    );
  }
  return groups;
}

/** Beside a line that is level with it, or else after the last line above it. */
function placeOf(box: Box, lines: Word[][]): number {
  const [, y] = middleOf(box);
  const isLevel = ([first]: Word[]): boolean => first!.top < y && y < first!.bottom;
  const before = lines.findLastIndex((line) => isLevel(line) && line[0]!.left < box.left);
  if (before >= 0) return before + 1;
  const after = lines.findIndex(isLevel);
  return after >= 0 ? after : lines.findLastIndex(([first]) => first!.bottom < y) + 1;
}
