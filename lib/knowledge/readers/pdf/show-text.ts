import type { PDFPageProxy } from 'pdfjs-dist';
import { compose, type Matrix, type Point, transform } from './geometry.ts';
import type { Ink } from './paint.ts';
import { plainCharacters } from './scripts.ts';

export interface Glyph {
  /** More than one letter for a ligature, and none for a letter that is struck out and only keeps its room. */
  text: string;
  x: number;
  y: number;
  width: number;
  size: number;
  /** The direction of writing, in degrees clockwise. */
  angle: number;
  /** It is the first glyph of its text operator. */
  opensRun: boolean;
  bold: boolean;
  monospace: boolean;
  /** A letter that was recognised in a picture has none. */
  ink?: Ink;
}

export interface Font {
  /** The size of one unit of glyph width, in ems. */
  unit: number;
  /** The height of a letter in ems, which only a Type 3 font can set apart from 1. */
  height: number;
  vertical: boolean;
  bold: boolean;
  monospace: boolean;
  dingbats: boolean;
}

export interface TextState {
  matrix: Matrix;
  lineMatrix: Matrix;
  /** How far the pen has moved along the line. */
  advance: number;
  font?: Font;
  fontSize: number;
  charSpacing: number;
  wordSpacing: number;
  stretch: number;
  leading: number;
  rise: number;
  textMode: number;
}

/** A glyph, or a shift in thousandths of an em. */
export type Shown = number | { unicode: string; width: number; isSpace: boolean; vmetric?: number[] };

interface LoadedFont {
  name?: string;
  fontMatrix?: number[];
  bbox?: number[];
  isType3Font?: boolean;
  vertical?: boolean;
  bold?: boolean;
}

const BOLD_NAME = /bold|black|heavy|demi|-medi(?:ital)?$|[-.]bd?$|cmbx|cmb10|sfbx/i;
const MONOSPACE_NAME = /mono(?!type)|courier|consolas|menlo|cmtt|sftt/i;

/** A point of a glyph: a share of its width along, and some ems above its baseline. */
export function pointOf({ x, y, width, size, angle }: Glyph, along = 0.5, up = 0.3): Point {
  if (angle === 0) return [x + along * width, y - up * size];
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  return [x + along * width * cos + up * size * sin, y + along * width * sin - up * size * cos];
}

export async function loadFonts(page: PDFPageProxy, ids: string[]): Promise<Map<string, Font>> {
  const fonts = new Map<string, Font>();
  for (const id of new Set(ids)) {
    const loaded = await new Promise<LoadedFont | null>((resolve) => page.commonObjs.get(id, resolve));
    const { name = '', fontMatrix, bbox, isType3Font, vertical = false, bold = false } = loaded ?? {};
    const boxHeight = isType3Font && bbox && fontMatrix ? Math.abs((bbox[3]! - bbox[1]!) * fontMatrix[3]!) : 0;
    fonts.set(id, {
      unit: fontMatrix?.[0] ?? 0.001,
      height: boxHeight > 4 ? boxHeight : 1,
      vertical,
      bold: bold || BOLD_NAME.test(name),
      monospace: MONOSPACE_NAME.test(name),
      dingbats: /wingdings|webdings/i.test(name),
    });
  }
  return fonts;
}

/** Places each glyph of one text operator, and moves the pen past them. */
export function showText(shown: Shown[], state: TextState, ink: Ink, glyphs: Glyph[]): void {
  const { font, fontSize, charSpacing } = state;
  if (!font) return;
  const matrix = compose(state.matrix, state.lineMatrix);
  const [alongX, alongY] = font.vertical ? [-matrix[2], -matrix[3]] : [matrix[0], matrix[1]];
  const stretch = font.vertical ? 1 : state.stretch;
  const sign = Math.sign(fontSize * stretch);
  const angle = (Math.atan2(alongY * sign, alongX * sign) * 180) / Math.PI;
  const scale = Math.hypot(alongX, alongY);
  const size = Math.abs(fontSize) * font.height * Math.hypot(matrix[2], matrix[3]);
  // Filling and stroking is how a font with no bold face is made bold.
  const bold = font.bold || state.textMode === 2;
  const forwards = font.vertical ? -1 : 1;
  const start = glyphs.length;
  for (const item of shown) {
    if (typeof item === 'number') {
      state.advance -= (forwards * item * fontSize * stretch) / 1000;
      continue;
    }
    const units = font.vertical ? -(item.vmetric?.[0] ?? -1000) : item.width;
    const width = units * font.unit * fontSize * stretch;
    const [x, y] = font.vertical ? transform(matrix, 0, -state.advance) : transform(matrix, state.advance, state.rise);
    const text = plainCharacters(item.unicode, font.dingbats);
    if (text && size > 0) {
      const opensRun = glyphs.length === start;
      glyphs.push({
        text,
        x,
        y,
        width: Math.abs(width) * scale,
        size,
        angle,
        opensRun,
        bold,
        monospace: font.monospace,
        ink,
      });
    }
    state.advance += width + forwards * (charSpacing + (item.isSpace ? state.wordSpacing : 0)) * stretch;
  }
}
