import type { PDFPageProxy } from 'pdfjs-dist';
import { OPS } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { type Box, compose, IDENTITY, type Matrix, transformBox } from './geometry.ts';
import { addPath, type Shapes } from './shapes.ts';
import { type Font, type Glyph, loadFonts, type Shown, showText, type TextState } from './show-text.ts';

/** What a page paints, as it is displayed. */
export interface Drawing extends Shapes {
  page: Box;
  glyphs: Glyph[];
  images: Box[];
}

interface State extends TextState {
  fillsWhite: boolean;
}

const UNIT_SQUARE: Box = { left: 0, right: 1, top: 0, bottom: 1 };
const IMAGE_OPERATORS = new Set([
  OPS.paintImageXObject,
  OPS.paintImageXObjectRepeat,
  OPS.paintInlineImageXObject,
  OPS.paintInlineImageXObjectGroup,
  OPS.paintImageMaskXObject,
  OPS.paintImageMaskXObjectGroup,
]);

/**
 * Replays a page's operators. pdf.js's own text items will not do: they have no weight, run neighbouring cells
 * together, and reverse the letters inside right-to-left ligatures.
 */
export async function drawingOf(page: PDFPageProxy): Promise<Drawing> {
  const { fnArray: operators, argsArray: operands } = await page.getOperatorList();
  const fontIds = operators.flatMap((operator, index): string[] =>
    operator === OPS.setFont ? [operands[index][0]] : operator === OPS.setGState ? fontIdsIn(operands[index][0]) : [],
  );
  const fonts = await loadFonts(page, fontIds);
  const viewport = page.getViewport({ scale: 1 });
  const drawing: Drawing = {
    page: { left: 0, top: 0, right: viewport.width, bottom: viewport.height },
    ...{ glyphs: [], images: [], rules: [], shades: [], dots: [], curves: 0 },
  };
  const initial: State = {
    ...{ matrix: matrixOf(viewport.transform), lineMatrix: IDENTITY, advance: 0, fillsWhite: false },
    ...{ fontSize: 0, charSpacing: 0, wordSpacing: 0, stretch: 1, leading: 0, rise: 0, outlined: false },
  };
  const saved: State[] = [];
  let state = { ...initial };
  for (const [index, operator] of operators.entries()) {
    const values = operands[index];
    if (operator === OPS.showText) {
      showText(values[0] as Shown[], state, drawing.glyphs);
    } else if (operator === OPS.constructPath) {
      addPath(drawing, values[0], values[1][0], state);
    } else if (operator === OPS.save || operator === OPS.paintFormXObjectBegin) {
      saved.push({ ...state });
      if (values?.[0]) state.matrix = compose(state.matrix, matrixOf(values[0]));
    } else if (operator === OPS.restore || operator === OPS.paintFormXObjectEnd) {
      state = saved.pop() ?? state;
    } else if (operator === OPS.beginAnnotation) {
      state = { ...initial, matrix: compose(compose(initial.matrix, matrixOf(values[2])), matrixOf(values[3])) };
    } else if (IMAGE_OPERATORS.has(operator)) {
      drawing.images.push(transformBox(state.matrix, UNIT_SQUARE));
    } else {
      Object.assign(state, changeOf(operator, values, state, fonts));
    }
  }
  page.cleanup();
  return drawing;
}

function matrixOf(values: ArrayLike<number>): Matrix {
  return [values[0]!, values[1]!, values[2]!, values[3]!, values[4]!, values[5]!];
}

type Setting = [name: string, value: unknown[]];

function fontIdsIn(settings: Setting[]): string[] {
  return settings.filter(([name]) => name === 'Font').map(([, [id]]) => String(id));
}

function changeOf(operator: number, values: unknown[], state: State, fonts: Map<string, Font>): Partial<State> {
  const [first, second] = [values?.[0] as number, values?.[1] as number];
  const moved = (x: number, y: number): Partial<State> => ({
    lineMatrix: compose(state.lineMatrix, [1, 0, 0, 1, x, y]),
    advance: 0,
  });
  switch (operator) {
    case OPS.transform:
      return { matrix: compose(state.matrix, matrixOf(values as number[])) };
    case OPS.beginText:
      return { lineMatrix: IDENTITY, advance: 0 };
    case OPS.setTextMatrix:
      return { lineMatrix: matrixOf(values[0] as Float32Array), advance: 0 };
    case OPS.moveText:
      return moved(first, second);
    case OPS.setLeadingMoveText:
      return { ...moved(first, second), leading: -second };
    case OPS.nextLine:
      return moved(0, -state.leading);
    case OPS.setLeading:
      return { leading: first };
    case OPS.setFont:
      return { font: fonts.get(String(values[0])), fontSize: second };
    case OPS.setGState: {
      const font = (values[0] as Setting[]).find(([name]) => name === 'Font');
      return font ? changeOf(OPS.setFont, font[1], state, fonts) : {};
    }
    case OPS.setCharSpacing:
      return { charSpacing: first };
    case OPS.setWordSpacing:
      return { wordSpacing: first };
    case OPS.setHScale:
      return { stretch: first / 100 };
    case OPS.setTextRise:
      return { rise: first };
    case OPS.setTextRenderingMode:
      return { outlined: first === 2 };
    case OPS.setFillRGBColor:
      return { fillsWhite: values[0] === '#ffffff' };
    default:
      return {};
  }
}
