import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type { PDFDocumentProxy } from 'pdfjs-dist';
import { getDocument, VerbosityLevel } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { MAX_PICTURE_PIXELS } from '../../../common/index.ts';

/** Decoding images costs far more than reading text, so it is asked for only to look at a page. The caller destroys it. */
export function openPdf(bytes: Uint8Array, { withImages }: { withImages: boolean }): Promise<PDFDocumentProxy> {
  const assets = dirname(createRequire(import.meta.url).resolve('pdfjs-dist/package.json'));
  return getDocument({
    // A copy, because pdf.js takes the buffer away from its caller.
    data: new Uint8Array(bytes),
    verbosity: VerbosityLevel.ERRORS,
    isEvalSupported: false,
    maxImageSize: withImages ? MAX_PICTURE_PIXELS : 0,
    cMapUrl: `${assets}/cmaps/`,
    cMapPacked: true,
    standardFontDataUrl: `${assets}/standard_fonts/`,
    wasmUrl: `${assets}/wasm/`,
  }).promise;
}
