import { type Box, centreOf, contains, heightOf, median, most, runsOf, widthOf } from '../pdf/geometry.ts';
import { type Bitmap, eachRow, PAPER } from './bitmap.ts';
import type { Blot } from './blots.ts';
import type { Word } from './engine.ts';

/** Words on one line with no wide gap. All is in pixels. */
export interface Phrase {
  /** `weight` is the thickness of a word's strokes. */
  words: (Word & { weight: number })[];
  baseline: number;
  size: number;
}

/** In ems, in most typefaces. */
const [TALL_HEIGHT, SHORT_HEIGHT] = [0.72, 0.52];
const TALL = /[\p{Lu}\p{Lo}\dbdfhkl]/gu;

export const middleOf = (box: Box): [number, number] => [centreOf(box), (box.top + box.bottom) / 2];

/** Tesseract tells neither size nor weight, and its boxes are rough, so all three are measured on the ink. */
export function phrasesOf(line: Word[], blots: Blot[], bitmap: Bitmap): Phrase[] {
  const ordered = line.toSorted((a, b) => a.left - b.left);
  const height = median(ordered.map(heightOf));
  const [top, bottom] = [median(ordered.map((word) => word.top)), median(ordered.map((word) => word.bottom))];
  const near = blots.filter((blot) => blot.bottom > top - height / 3 && blot.top < bottom + height / 4);
  const inked = ordered.map((word, index) => {
    const box = { ...word, right: Math.max(word.left + 1, Math.min(word.right, ordered[index + 1]?.left ?? Infinity)) };
    return { word: box, own: near.filter((blot) => contains(box, middleOf(blot))) };
  });
  return runsOf(inked, (a, b) => b.word.left - a.word.right < 1.5 * height).map((run) => {
    const words = run.map(({ word }) => ({ ...word, weight: weightOf(bitmap, word) }));
    const own = run.flatMap(({ own }) => own);
    if (own.length < run.length) {
      // Grey print leaves no blots.
      const size = most(words, heightOf) / 0.9;
      return { words, baseline: most(words, (word) => word.bottom) - 0.1 * size, size };
    }
    const tallest = most(own, heightOf);
    const letters = own.filter((blot) => heightOf(blot) > 0.4 * tallest);
    const baseline = median(letters.map((blot) => blot.bottom));
    const heights = letters.map((blot) => baseline - blot.top).sort((a, b) => b - a);
    const text = words.map((word) => word.text).join('');
    const tall = Math.round(((text.match(TALL)?.length ?? 0) * Math.min(letters.length, text.length)) / text.length);
    const size = tall > 0 ? meanOf(heights.slice(0, tall)) / TALL_HEIGHT : median(heights) / SHORT_HEIGHT;
    return { words, baseline, size: Math.max(1, size) };
  });
}

/** Of the middle half, which is finer than a pixel and is not moved by a bracket. */
function meanOf(sorted: number[]): number {
  const cut = Math.floor(sorted.length / 4);
  const middle = sorted.slice(cut, sorted.length - cut);
  return middle.reduce((sum, value) => sum + value, 0) / middle.length;
}

/** Ink over the length of its edges. Shades of grey count in part, so it holds for strokes of a pixel or two. */
function weightOf(bitmap: Bitmap, box: Box): number {
  let [ink, edges] = [0, 0];
  let above: Uint8Array | undefined;
  eachRow(bitmap, { left: box.left - 2, right: box.right + 2, top: box.top - 2, bottom: box.bottom + 2 }, (row) => {
    for (let x = 1; x < row.length; x++) {
      if (row[x]! < 215) ink += PAPER - row[x]!;
      edges += Math.hypot(row[x]! - row[x - 1]!, row[x]! - (above ?? row)[x]!);
    }
    above = row;
  });
  return widthOf(box) > 0 && edges > 0 ? (2 * ink) / edges : 0;
}
