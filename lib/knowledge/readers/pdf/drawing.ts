import type { PDFDocumentProxy, PDFPageProxy } from 'pdfjs-dist';
import { OPS } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { annotationsOf, type Markup } from './annotations.ts';
import { type Box, compose, IDENTITY, intersectionOf, type Matrix, transformBox } from './geometry.ts';
import { initialPaint, type Paint, paintChangeOf, textColoursOf } from './paint.ts';
import type { QuadFinder } from './quad-points.ts';
import { addPath, clippedTo, noShapes, outlinesOf, type Shapes } from './shapes.ts';
import { type Font, type Glyph, loadFonts, type Shown, showText, type TextState } from './show-text.ts';

/** What a page paints, as it is displayed. */
export interface Drawing extends Shapes, Markup {
  page: Box;
  glyphs: Glyph[];
  images: Box[];
}

interface State extends TextState, Paint {
  /** What is drawn here only shapes a mask. */
  inSoftMask: boolean;
}

type Layers = Awaited<ReturnType<PDFDocumentProxy['getOptionalContentConfig']>>;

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
 * Replays a page's operators. pdf.js's own text items will not do: they have no weight or colour, run neighbouring
 * cells together, and reverse the letters inside right-to-left ligatures.
 */
export async function drawingOf(page: PDFPageProxy, layers?: Layers, findQuads?: QuadFinder): Promise<Drawing> {
  const { fnArray: operators, argsArray: operands } = await page.getOperatorList();
  const fontIds = operators.flatMap((operator, index): string[] =>
    operator === OPS.setFont ? [operands[index][0]] : operator === OPS.setGState ? fontIdsIn(operands[index][0]) : [],
  );
  const fonts = await loadFonts(page, fontIds);
  const viewport = page.getViewport({ scale: 1 });
  const box = { left: 0, top: 0, right: viewport.width, bottom: viewport.height };
  const initial: State = {
    ...{ matrix: matrixOf(viewport.transform), lineMatrix: IDENTITY, advance: 0, ...initialPaint(box) },
    ...{ fontSize: 0, charSpacing: 0, wordSpacing: 0, stretch: 1, leading: 0, rise: 0, inSoftMask: false },
  };
  const { overlays, textBoxes, ...markup } = await annotationsOf(page, initial.matrix, findQuads);
  const drawing: Drawing = { page: box, glyphs: [], images: [], ...noShapes(), ...markup };
  const saved: State[] = [];
  /** For each open stretch of marked content, whether it is a layer that is switched off. */
  const marked: boolean[] = [];
  let state = { ...initial };
  let [annotation, clipping] = ['', false];
  for (const [step, operator] of operators.entries()) {
    const values = operands[step];
    if (operator === OPS.showText) {
      const ink = { colours: textColoursOf(state), clip: state.clip, inHiddenLayer: marked.includes(true), step };
      const isOwn = !overlays.has(annotation) && !textBoxes.has(annotation);
      showText(values[0] as Shown[], state, ink, isOwn ? drawing.glyphs : []);
    } else if (operator === OPS.constructPath) {
      const outlines = outlinesOf(values[1][0], state.matrix);
      if (!marked.includes(true) && !overlays.has(annotation) && !state.inSoftMask)
        addPath(drawing, values[0], outlines, state, step);
      if (clipping) Object.assign(state, clippedTo(outlines, state));
      clipping = false;
    } else if (operator === OPS.clip || operator === OPS.eoClip) {
      clipping = true;
    } else if (operator === OPS.save) {
      saved.push({ ...state });
    } else if (operator === OPS.paintFormXObjectBegin) {
      saved.push({ ...state });
      if (values[0]) state.matrix = compose(state.matrix, matrixOf(values[0]));
      if (values[1]) state.clip = intersectionOf(state.clip, transformBox(state.matrix, boxOf(values[1])));
    } else if (operator === OPS.beginGroup) {
      saved.push({ ...state });
      Object.assign(state, paintChangeOf(operator, values, state), values[0].smask && { inSoftMask: true });
    } else if (operator === OPS.restore || operator === OPS.paintFormXObjectEnd || operator === OPS.endGroup) {
      state = saved.pop() ?? state;
    } else if (operator === OPS.beginMarkedContent || operator === OPS.beginMarkedContentProps) {
      marked.push(values[0] === 'OC' && layers?.isVisible(values[1]) === false);
    } else if (operator === OPS.endMarkedContent) {
      marked.pop();
    } else if (operator === OPS.beginAnnotation) {
      annotation = values[0];
      state = { ...initial, matrix: compose(compose(initial.matrix, matrixOf(values[2])), matrixOf(values[3])) };
      state.clip = transformBox(initial.matrix, boxOf(values[1]));
    } else if (IMAGE_OPERATORS.has(operator)) {
      drawing.images.push(transformBox(state.matrix, UNIT_SQUARE));
    } else {
      Object.assign(state, changeOf(operator, values, state, fonts), paintChangeOf(operator, values, state));
    }
  }
  page.cleanup();
  return drawing;
}

function boxOf(values: ArrayLike<number>): Box {
  return { left: values[0]!, top: values[1]!, right: values[2]!, bottom: values[3]! };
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
    default:
      return {};
  }
}
