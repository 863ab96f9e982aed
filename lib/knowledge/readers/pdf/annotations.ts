import type { PDFPageProxy } from 'pdfjs-dist';
import { type Box, boxAround, type Matrix, transform } from './geometry.ts';
import type { QuadFinder } from './quad-points.ts';

/** What reviewers have added to a page. */
export interface Markup {
  comments: string[];
  /** Areas that are struck out, or marked to be redacted. */
  deletions: Box[];
}

interface Annotation {
  id: string;
  subtype: string;
  rect: number[];
  quadPoints?: Float32Array | null;
  contentsObj?: { str: string };
  textContent?: string[];
}

const DELETIONS = new Set(['StrikeOut', 'Redact']);
/** The `Contents` of these describe a part of the page, or repeat another annotation's. */
const NOT_COMMENTS = new Set(['Link', 'Widget', 'Popup', 'Watermark', 'Screen']);
/** What these draw is not the page's own text or shapes. */
const OVERLAYS = new Set([...DELETIONS, 'Text', 'Highlight', 'Underline', 'Squiggly', 'Caret']);

export interface Annotations extends Markup {
  /** By id: those that draw nothing of the page, and those whose box may cover it but whose words are a comment. */
  overlays: Set<string>;
  textBoxes: Set<string>;
}

export async function annotationsOf(page: PDFPageProxy, matrix: Matrix, findQuads?: QuadFinder): Promise<Annotations> {
  const all = (await page.getAnnotations()) as Annotation[];
  const idsOf = (some: Annotation[]): Set<string> => new Set(some.map(({ id }) => id));
  return {
    comments: all
      .filter(({ subtype }) => !NOT_COMMENTS.has(subtype))
      .map(({ contentsObj, textContent = [] }) =>
        (contentsObj?.str || textContent.join(' ')).replace(/\s+/g, ' ').trim(),
      )
      .filter(Boolean),
    deletions: all
      .filter(({ subtype }) => DELETIONS.has(subtype))
      .flatMap((deletion) => areasOf(deletion, matrix, findQuads)),
    overlays: idsOf(all.filter(({ subtype }) => OVERLAYS.has(subtype))),
    textBoxes: idsOf(all.filter(({ subtype }) => subtype === 'FreeText')),
  };
}

/** One area for each marked line. */
function areasOf({ quadPoints, rect }: Annotation, matrix: Matrix, findQuads?: QuadFinder): Box[] {
  const values = Array.from(quadPoints?.length ? quadPoints : (findQuads?.(rect) ?? rect));
  const points = values.flatMap((x, index) => (index % 2 === 0 ? [transform(matrix, x, values[index + 1]!)] : []));
  return points.flatMap((_, index) => (index % 4 === 0 ? [boxAround(points.slice(index, index + 4))] : []));
}
