import { type Box, heightOf, widthOf } from '../pdf/geometry.ts';
import { type Bitmap, INK } from './bitmap.ts';

/** Ink that hangs together, such as a letter. */
export interface Blot extends Box {
  area: number;
}

interface Run {
  from: number;
  to: number;
  blot: number;
}

/** More than any page of print has. Past it, the rest of a noisy photograph is not looked at. */
const MOST_BLOTS = 400_000;

/** The blots made of unbroken runs of ink of at least `shortest` pixels: along the rows, or down the columns. */
export function blotsOf({ data, width, height }: Bitmap, { shortest = 1, down = false, ink = INK } = {}): Blot[] {
  const [lines, length, lineStep, step] = down ? [width, height, 1, width] : [height, width, width, 1];
  const blots: Blot[] = [];
  const parents: number[] = [];
  const rootOf = (start: number): number => {
    let index = start;
    while (parents[index] !== index) index = parents[index] = parents[parents[index]!]!;
    return index;
  };
  let above: Run[] = [];
  for (let line = 0; line < lines && blots.length < MOST_BLOTS; line++) {
    const runs: Run[] = [];
    let first = 0;
    for (let to = 0; to < length; to++) {
      const from = to;
      while (to < length && data[line * lineStep + to * step]! < ink) to++;
      if (to - from < shortest) continue;
      let blot = -1;
      while (first < above.length && above[first]!.to < from) first++;
      for (let index = first; index < above.length && above[index]!.from <= to; index++) {
        const other = rootOf(above[index]!.blot);
        if (blot < 0) blot = other;
        else if (other !== blot) absorb(blots[(parents[other] = blot)]!, blots[other]!);
      }
      const own = { left: from, right: to, top: line, bottom: line + 1, area: to - from };
      if (blot < 0) parents.push((blot = blots.push(own) - 1));
      else absorb(blots[blot]!, own);
      runs.push({ from, to, blot });
    }
    above = runs;
  }
  return blots
    .filter((_, index) => parents[index] === index)
    .map((blot) => (down ? { ...blot, left: blot.top, right: blot.bottom, top: blot.left, bottom: blot.right } : blot));
}

function absorb(blot: Blot, other: Blot): void {
  blot.left = Math.min(blot.left, other.left);
  blot.right = Math.max(blot.right, other.right);
  blot.top = Math.min(blot.top, other.top);
  blot.bottom = Math.max(blot.bottom, other.bottom);
  blot.area += other.area;
}

export const sideOf = (box: Box): number => Math.max(widthOf(box), heightOf(box));
/** How much of its box it fills. */
export const densityOf = (blot: Blot): number => blot.area / (widthOf(blot) * heightOf(blot));
