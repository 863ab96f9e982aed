import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { PDFParse } from 'pdf-parse';
import type { PDFDocumentProxy } from 'pdfjs-dist';

export interface OpenPdf {
  parser: PDFParse;
  document: PDFDocumentProxy;
}

/** Decoding images costs far more than reading text, so it is asked for only to look at scans. */
export async function openPdf(bytes: Uint8Array, { withImages }: { withImages: boolean }): Promise<OpenPdf> {
  const assets = dirname(createRequire(import.meta.url).resolve('pdfjs-dist/package.json'));
  const parser = new PDFParse({
    // A copy, because pdf.js takes the buffer away from its caller.
    data: new Uint8Array(bytes),
    isEvalSupported: false,
    maxImageSize: withImages ? -1 : 0,
    cMapUrl: `${assets}/cmaps/`,
    cMapPacked: true,
    standardFontDataUrl: `${assets}/standard_fonts/`,
    wasmUrl: `${assets}/wasm/`,
  });
  // pdf-parse has no public way to the pdf.js document, which alone gives positions and fonts.
  return { parser, document: await parser['load']() };
}
