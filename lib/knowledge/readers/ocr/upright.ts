import { type Box, centreOf, heightOf, least, median, widthOf } from '../pdf/geometry.ts';
import { type Bitmap, cropped, turned } from './bitmap.ts';
import { type Blot, blotsOf, densityOf, sideOf } from './blots.ts';
import type { Engine } from './engine.ts';
import { lengthOf, SURE } from './sift.ts';

/** In pixels, for the usual letter: the range that Tesseract reads well, and what others are scaled to. */
const [SMALLEST, BEST, LARGEST] = [17, 24, 48];
const MOST_PIXELS = 24_000_000;

export interface Upright {
  bitmap: Bitmap;
  /** The height of the usual letter, in its pixels. */
  letter: number;
  scale: number;
}

/** Levels a page, stands it the right way up and brings its letters to a readable size. Undefined if it is blank. */
export async function uprightOf(bitmap: Bitmap, engine: Engine): Promise<Upright | undefined> {
  const blots = blotsOf(bitmap).filter((blot) => sideOf(blot) >= 4 && blot.area >= 6);
  const letters = lettersAmong(blots);
  if (letters.length === 0) return undefined;
  const size = median(letters.map(sideOf));
  const wanted = size < SMALLEST || size > LARGEST ? BEST / size : 1;
  const scale = Math.min(wanted, Math.sqrt(MOST_PIXELS / (bitmap.width * bitmap.height)));
  const slant = slantOf(letters, size);
  // Lines do not show which way is up, and the columns of a table can pass for lines, so a sample is read each way.
  const sample = cropped(bitmap, sampleOf(letters, size, slant, bitmap), Math.round(size));
  let best = { angle: Math.abs(slant) > 45 ? slant - 90 * Math.sign(slant) : slant, score: 3 };
  for (const angle of [0, 180, 90, 270].map((turn) => slant + turn)) {
    const words = (await engine.linesIn(turned(sample, angle, scale), 'block')).flat();
    const score = lengthOf(words.filter(({ confidence, text }) => confidence >= SURE && /[\p{L}\p{N}]{2}/u.test(text)));
    if (score > best.score * 1.2) best = { angle, score };
    if (score >= 20 && score > 0.7 * lengthOf(words)) break;
  }
  return { bitmap: turned(bitmap, best.angle, scale), letter: size * scale, scale };
}

/** The blots of about the usual size. Each counts by its size, so that dust does not outvote print. */
function lettersAmong(blots: Blot[]): Blot[] {
  const shaped = blots
    .filter((blot) => sideOf(blot) < 8 * Math.min(widthOf(blot), heightOf(blot)) && densityOf(blot) > 0.15)
    .sort((a, b) => sideOf(a) - sideOf(b));
  const weightOf = (blot: Blot): number => Math.min(sideOf(blot), 40);
  let left = shaped.reduce((sum, blot) => sum + weightOf(blot), 0) / 2;
  const usual = shaped.find((blot) => (left -= weightOf(blot)) <= 0);
  return usual ? shaped.filter((blot) => Math.abs(Math.log2(sideOf(blot) / sideOf(usual))) < 1) : [];
}

/** The direction, in degrees clockwise, in which the letters fall most sharply into lines. */
function slantOf(letters: Blot[], size: number): number {
  const points = letters.slice(0, 6000).map((blot) => [centreOf(blot), (blot.top + blot.bottom) / 2] as const);
  const reach = points.reduce((far, [x, y]) => Math.max(far, x + y), 0);
  const sharpnessAt = (degrees: number): number => {
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const bins = new Float32Array(Math.ceil((8 * reach) / size) + 6);
    for (const [x, y] of points) {
      const place = (4 * (y * cos - x * sin + reach)) / size;
      bins[Math.floor(place)]! += 1 - (place % 1);
      bins[Math.floor(place) + 1]! += place % 1;
    }
    // Against the bin a letter away, so that a tall narrow page does not win by being crowded.
    return bins.reduce((sum, count, index) => sum + (count - (bins[index + 4] ?? 0)) ** 2, 0);
  };
  const bestOf = (angles: number[]): number =>
    angles
      .map((angle) => ({ angle, sharpness: sharpnessAt(angle) }))
      .reduce((a, b) => (b.sharpness > a.sharpness ? b : a)).angle;
  const around = (middle: number, step: number, count: number): number[] =>
    Array.from({ length: 2 * count + 1 }, (_, index) => middle + (index - count) * step);
  const slant = bestOf(around(bestOf([...around(0, 0.5, 40), ...around(90, 0.5, 40)]), 0.05, 10));
  const square = 90 * Math.round(slant / 90);
  // A few words are too short to give an angle, and turning blurs them.
  return Math.abs(slant - square) < 0.16 || sharpnessAt(slant) < 1.03 * sharpnessAt(square) ? square : slant;
}

/** The place, a few lines tall, that has the most letters. */
function sampleOf(letters: Blot[], size: number, slant: number, { width, height }: Bitmap): Box {
  const [across, down] = (Math.abs(slant) > 45 ? [10, 30] : [30, 10]).map((count) => Math.round(count * size)) as [
    number,
    number,
  ];
  const tiles = Map.groupBy(letters, ({ left, top }) => `${Math.floor(left / across)} ${Math.floor(top / down)}`);
  const fullest = [...tiles.values()].reduce((a, b) => (b.length > a.length ? b : a));
  const [left, top] = [least(fullest, (blot) => blot.left), least(fullest, (blot) => blot.top)].map((at) =>
    Math.max(0, at - Math.round(size)),
  ) as [number, number];
  return { left, top, right: Math.min(width, left + across), bottom: Math.min(height, top + down) };
}
