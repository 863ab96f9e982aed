import type { Canvas } from '@napi-rs/canvas';
import { type Box, compose, heightOf, levelling, transformBox, widthOf } from '../pdf/geometry.ts';

/** One byte a pixel, from black at 0 to white at 255. */
export interface Bitmap {
  data: Uint8Array;
  width: number;
  height: number;
}

export const PAPER = 255;
/** Once the paper is evened out, what is darker than this is ink. */
export const INK = 165;
/** Thin rules and grey print are paler. */
export const PALE_INK = 210;
const TILES = 24;

export function blank(width: number, height: number): Bitmap {
  return { data: new Uint8Array(width * height).fill(PAPER), width, height };
}

/** Dark ink on white, whatever the colour of the ground, and whether or not there is one. */
export function bitmapOf(canvas: Canvas): Bitmap {
  const { width, height } = canvas;
  // Colours come already multiplied by their opacity.
  const pixels = canvas.data();
  const data = new Uint8Array(width * height);
  let [light, opacity] = [0, 0];
  for (let index = 0, at = 0; index < data.length; index++, at += 4) {
    light += data[index] = (77 * pixels[at]! + 150 * pixels[at + 1]! + 29 * pixels[at + 2]!) >> 8;
    opacity += pixels[at + 3]!;
  }
  // White letters on nothing were meant for a dark page.
  const isLightInk = opacity < 0.35 * PAPER * data.length && light > 0.75 * opacity;
  const counts = new Uint32Array(256);
  for (let index = 0; index < data.length; index++) {
    if (!isLightInk) data[index]! += PAPER - pixels[4 * index + 3]!;
    counts[data[index]!]!++;
  }
  // The ground is most of the picture, and the ink lies further from it on one side than anything on the other.
  const [darkest, ground, lightest] = [0.001, 0.5, 0.999].map((place) => levelAt(counts, place * data.length));
  if (ground! < 128 && lightest! - ground! > 1.5 * (ground! - darkest!))
    for (let index = 0; index < data.length; index++) data[index] = PAPER - data[index]!;
  return evened({ data, width, height });
}

/** The level of grey that has so many pixels darker than it. */
export function levelAt(counts: Uint32Array, rank: number): number {
  let below = 0;
  return counts.findIndex((count) => (below += count) > rank);
}

/** Takes out tint and shadow, by dividing by the brightness of the paper nearby, and darkens faded ink. */
function evened(bitmap: Bitmap): Bitmap {
  const { data, width, height } = bitmap;
  const side = Math.max(32, Math.ceil(Math.sqrt(width * height) / TILES));
  const [across, down] = [Math.ceil(width / side), Math.ceil(height / side)];
  const counts = Array.from({ length: across * down }, () => new Uint32Array(256));
  for (let y = 0; y < height; y += 2)
    for (let x = 0; x < width; x += 2) counts[((y / side) | 0) * across + ((x / side) | 0)]![data[y * width + x]!]!++;
  const own = counts.map((tile) => levelAt(tile, 0.8 * tile.reduce((sum, count) => sum + count)));
  const usual = own.toSorted((a, b) => a - b)[Math.floor(0.75 * own.length)]!;
  // A tile that is much darker than the rest is a filled band or a picture, not paper in shadow.
  const paper = own.map((level) => Math.max(1, level < 0.45 * usual ? usual : level));
  const at = (column: number, row: number): number =>
    paper[Math.min(down - 1, Math.max(0, row)) * across + Math.min(across - 1, Math.max(0, column))]!;
  const inks = new Uint32Array(256);
  for (let y = 0; y < height; y++) {
    const [row, part] = [Math.floor(y / side - 0.5), (y / side + 0.5) % 1];
    const levels = Array.from(
      { length: across + 2 },
      (_, column) => (1 - part) * at(column - 1, row) + part * at(column - 1, row + 1),
    );
    for (let x = 0; x < width; x++) {
      const place = x / side + 0.5;
      const column = place | 0;
      const level = levels[column]! + (place - column) * (levels[column + 1]! - levels[column]!);
      inks[(data[y * width + x] = Math.min(PAPER, (PAPER * data[y * width + x]!) / level))]!++;
    }
  }
  const marked = inks.subarray(0, 215).reduce((sum, count) => sum + count);
  const black = marked > 0 ? Math.min(150, levelAt(inks, 0.1 * marked)) : 0;
  for (let index = 0; index < data.length; index++)
    data[index] = Math.max(0, ((data[index]! - black) * PAPER) / (PAPER - black));
  return bitmap;
}

/** Turns what is written at `degrees` level, and scales it. */
export function turned(bitmap: Bitmap, degrees: number, scale = 1): Bitmap {
  if (degrees === 0 && scale === 1) return bitmap;
  const { data, width, height } = bitmap;
  const box = transformBox(compose(levelling(degrees), [scale, 0, 0, scale, 0, 0]), {
    left: 0,
    top: 0,
    right: width,
    bottom: height,
  });
  const result = blank(Math.max(1, Math.round(widthOf(box))), Math.max(1, Math.round(heightOf(box))));
  const [a, b, c, d] = compose(levelling(-degrees), [1 / scale, 0, 0, 1 / scale, 0, 0]);
  for (let row = 0; row < result.height; row++) {
    for (let column = 0; column < result.width; column++) {
      const u = box.left + column + 0.5;
      const v = box.top + row + 0.5;
      const x = a * u + c * v - 0.5;
      const y = b * u + d * v - 0.5;
      if (x < 0 || y < 0 || x >= width - 1 || y >= height - 1) continue;
      const at = (y | 0) * width + (x | 0);
      const along = x - (x | 0);
      const upper = data[at]! + along * (data[at + 1]! - data[at]!);
      const lower = data[at + width]! + along * (data[at + width + 1]! - data[at + width]!);
      result.data[row * result.width + column] = upper + (y - (y | 0)) * (lower - upper) + 0.5;
    }
  }
  return result;
}

/** Calls `visit` with the part of each row that lies in the box, which it may change. */
export function eachRow({ data, width, height }: Bitmap, box: Box, visit: (row: Uint8Array, y: number) => void): void {
  const [left, right] = [Math.max(0, Math.round(box.left)), Math.min(width, Math.round(box.right))];
  for (let y = Math.max(0, Math.round(box.top)); left < right && y < Math.min(height, Math.round(box.bottom)); y++)
    visit(data.subarray(y * width + left, y * width + right), y);
}

/** A copy of a box that lies within the bitmap, with a margin of paper. */
export function cropped(bitmap: Bitmap, box: Box, margin: number): Bitmap {
  const result = blank(widthOf(box) + 2 * margin, heightOf(box) + 2 * margin);
  eachRow(bitmap, box, (row, y) => result.data.set(row, (y - box.top + margin) * result.width + margin));
  return result;
}
