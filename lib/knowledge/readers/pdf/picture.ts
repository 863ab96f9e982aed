import { type Canvas, createCanvas } from '@napi-rs/canvas';
import type { PDFDocumentProxy } from 'pdfjs-dist';
import { AnnotationMode } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { Box } from './geometry.ts';

export type Colour = readonly [red: number, green: number, blue: number];

/** A page as a viewer shows it. */
export interface Picture {
  pixelsIn(box: Box): Colour[];
}

/** Of 255, in any channel. The palest grey that is used for print differs from white by more. */
const LEAST_CONTRAST = 24;
const LONG_SIDE_PIXELS = 1600;

export function colourOf(hex: string): Colour {
  const value = parseInt(hex.slice(1), 16);
  return [value >> 16, (value >> 8) & 0xff, value & 0xff];
}

export function differs(a: Colour, b: Colour): boolean {
  return Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2])) > LEAST_CONTRAST;
}

/** `scale` is in pixels to a point. */
export async function renderPage(
  document: PDFDocumentProxy,
  number: number,
  { longSide = LONG_SIDE_PIXELS, annotated = true } = {},
): Promise<{ canvas: Canvas; scale: number }> {
  const page = await document.getPage(number);
  const { width, height } = page.getViewport({ scale: 1 });
  // Half a pixel more, because the canvas rounds its size down.
  const scale = (longSide + 0.5) / Math.max(width, height);
  const viewport = page.getViewport({ scale });
  const canvas = createCanvas(Math.max(1, viewport.width), Math.max(1, viewport.height));
  // pdf.js enlarges a picture in blocks, which OCR reads worse.
  Object.defineProperty(canvas.getContext('2d'), 'imageSmoothingEnabled', { get: () => true, set: () => undefined });
  const annotationMode = annotated ? AnnotationMode.ENABLE : AnnotationMode.DISABLE;
  await page.render({ canvas: canvas as unknown as HTMLCanvasElement, viewport, annotationMode }).promise;
  page.cleanup();
  return { canvas, scale };
}

export async function pictureOf(document: PDFDocumentProxy, number: number): Promise<Picture> {
  const { canvas, scale } = await renderPage(document, number);
  const { width, height } = canvas;
  // A copy, since the canvas frees its pixels when it is collected.
  const data = Buffer.from(canvas.data());
  return {
    pixelsIn({ left, right, top, bottom }) {
      const pixels: Colour[] = [];
      const stride = Math.ceil((scale * Math.min(right - left, bottom - top)) / 24) || 1;
      for (let y = Math.max(0, Math.round(top * scale)); y < Math.min(height, bottom * scale); y += stride) {
        for (let x = Math.max(0, Math.round(left * scale)); x < Math.min(width, right * scale); x += stride) {
          const at = 4 * (y * width + x);
          pixels.push([data[at]!, data[at + 1]!, data[at + 2]!]);
        }
      }
      return pixels;
    },
  };
}
