import { OPS } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { Box } from './geometry.ts';

/** The part of the graphics state that decides whether what is drawn can be seen. */
export interface Paint {
  /** As `#rrggbb`. Undefined for a pattern or a gradient. */
  fill?: string;
  stroke?: string;
  fillAlpha: number;
  strokeAlpha: number;
  /** How opaque the transparency groups around it are. */
  groupAlpha: number;
  /** A blend mode or a soft mask lets what lies below show through: its own, or that of a group around it. */
  blended: boolean;
  masked: boolean;
  inClearGroup: boolean;
  /** A box around all that can be drawn in, and whether the clip is just that box. */
  clip: Box;
  clipIsBox: boolean;
  textMode: number;
  lineWidth: number;
}

/** How a run of glyphs is painted. */
export interface Ink {
  /** Empty when it paints nothing. Undefined stands for a pattern. */
  colours: (string | undefined)[];
  clip: Box;
  inHiddenLayer: boolean;
  /** Its place in the order of painting. */
  step: number;
}

export const WHITE = '#ffffff';
const FAINTEST = 0.03;

export function initialPaint(clip: Box): Paint {
  return {
    ...{ fill: '#000000', stroke: '#000000', fillAlpha: 1, strokeAlpha: 1, groupAlpha: 1, textMode: 0, lineWidth: 1 },
    ...{ blended: false, masked: false, inClearGroup: false, clip, clipIsBox: true },
  };
}

export const fillShows = (paint: Paint): boolean => paint.fillAlpha * paint.groupAlpha > FAINTEST;
export const strokeShows = (paint: Paint): boolean => paint.strokeAlpha * paint.groupAlpha > FAINTEST;
const isClear = (paint: Paint): boolean => paint.blended || paint.masked || paint.inClearGroup;
export const isOpaque = (paint: Paint): boolean => paint.fillAlpha * paint.groupAlpha > 1 - FAINTEST && !isClear(paint);

export function textColoursOf(paint: Paint): Ink['colours'] {
  // Letters that only clip are filled in by whatever is painted next, such as a gradient.
  if (paint.textMode === 7) return [undefined];
  const mode = paint.textMode % 4;
  return [
    ...((mode === 0 || mode === 2) && fillShows(paint) ? [paint.fill] : []),
    ...((mode === 1 || mode === 2) && strokeShows(paint) ? [paint.stroke] : []),
  ];
}

export function paintChangeOf(operator: number, values: unknown[], paint: Paint): Partial<Paint> | undefined {
  switch (operator) {
    case OPS.setFillRGBColor:
      return { fill: values[0] as string };
    case OPS.setStrokeRGBColor:
      return { stroke: values[0] as string };
    case OPS.setFillColorN:
    case OPS.setFillTransparent:
      return { fill: undefined };
    case OPS.setStrokeColorN:
    case OPS.setStrokeTransparent:
      return { stroke: undefined };
    case OPS.setTextRenderingMode:
      return { textMode: values[0] as number };
    case OPS.setLineWidth:
      return { lineWidth: values[0] as number };
    case OPS.beginGroup:
      return {
        ...{ groupAlpha: paint.groupAlpha * paint.fillAlpha, inClearGroup: isClear(paint) },
        ...{ fillAlpha: 1, strokeAlpha: 1, blended: false, masked: false },
      };
    case OPS.setGState:
      return Object.assign({}, ...(values[0] as [string, unknown][]).map(([name, value]) => settingOf(name, value)));
    default:
      return undefined;
  }
}

function settingOf(name: string, value: unknown): Partial<Paint> {
  if (name === 'ca') return { fillAlpha: Number(value) };
  if (name === 'CA') return { strokeAlpha: Number(value) };
  if (name === 'LW') return { lineWidth: Number(value) };
  if (name === 'BM') return { blended: value !== 'source-over' };
  return name === 'SMask' ? { masked: Boolean(value) } : {};
}
