import { crc32, deflateSync } from 'node:zlib';
import type { Canvas } from '@napi-rs/canvas';
import {
  degrees,
  PDFDocument,
  PDFHexString,
  PDFName,
  PDFOperator,
  PDFOperatorNames,
  TextRenderingMode,
  endMarkedContent,
  grayscale,
  setTextRenderingMode,
  type PDFPage,
  PDFString,
  StandardFonts,
  beginText,
  endText,
  moveText,
  setFontAndSize,
  showText,
} from 'pdf-lib';

export const [PAGE_WIDTH, PAGE_HEIGHT] = [612, 792];

/** Positions are in points from the top left corner, and `y` is a text's baseline. */
export interface TextMark {
  text: string;
  x: number;
  y: number;
  size?: number;
  bold?: boolean;
  monospace?: boolean;
  /** Degrees anticlockwise. */
  angle?: number;
  /** From black at 0 to white at 1. */
  grey?: number;
  opacity?: number;
  /** In the render mode that paints nothing. */
  invisible?: boolean;
  inHiddenLayer?: boolean;
}

export type Mark =
  | TextMark
  /** Glyphs from left to right, each with the characters that the font says it is. */
  | { glyphs: string[]; x: number; y: number }
  /** In a font that is not embedded, so that it can only be read with Adobe's character maps. */
  | { chinese: string; x: number; y: number }
  | { rule: [x1: number, y1: number, x2: number, y2: number] }
  | { box: Area; grey: number; opacity?: number }
  | { annotation: string; areas: Area[]; contents?: string }
  /** Plain grey, unless a PNG is given. */
  | { image: Area; png?: Uint8Array };

type Area = [x: number, y: number, width: number, height: number];

export interface PdfOptions {
  title?: string;
  rotation?: number;
  needsPassword?: boolean;
  compressed?: boolean;
}

export const FULL_PAGE_IMAGE: Mark = { image: [0, 0, PAGE_WIDTH, PAGE_HEIGHT] };

/** A PDF with a page for each list of marks, drawn in the order given. */
export async function makePdf(pages: Mark[][], options: PdfOptions = {}): Promise<Uint8Array> {
  const document = await PDFDocument.create();
  const regular = await document.embedFont(StandardFonts.Helvetica);
  const bold = await document.embedFont(StandardFonts.HelveticaBold);
  const monospace = await document.embedFont(StandardFonts.Courier);
  const picture = await document.embedPng(greyPixel());
  for (const marks of pages) {
    const page = document.addPage([PAGE_WIDTH, PAGE_HEIGHT]);
    page.setRotation(degrees(options.rotation ?? 0));
    for (const mark of marks) {
      if ('text' in mark) {
        const font = mark.monospace ? monospace : mark.bold ? bold : regular;
        if (mark.inHiddenLayer) openHiddenLayer(page);
        if (mark.invisible) page.pushOperators(setTextRenderingMode(TextRenderingMode.Invisible));
        page.drawText(mark.text, {
          color: grayscale(mark.grey ?? 0),
          opacity: mark.opacity,
          x: mark.x,
          y: PAGE_HEIGHT - mark.y,
          size: mark.size ?? 10,
          font,
          rotate: degrees(mark.angle ?? 0),
        });
        if (mark.invisible) page.pushOperators(setTextRenderingMode(TextRenderingMode.Fill));
        if (mark.inHiddenLayer) page.pushOperators(endMarkedContent());
      } else if ('box' in mark) {
        const [x, y, width, height] = mark.box;
        page.drawRectangle({
          x,
          y: PAGE_HEIGHT - y - height,
          width,
          height,
          color: grayscale(mark.grey),
          opacity: mark.opacity,
        });
      } else if ('annotation' in mark) {
        annotate(page, mark.annotation, mark.areas, mark.contents);
      } else if ('glyphs' in mark) {
        drawGlyphs(page, mark.glyphs, mark.x, mark.y);
      } else if ('chinese' in mark) {
        drawChinese(page, mark.chinese, mark.x, mark.y);
      } else if ('rule' in mark) {
        const [x1, y1, x2, y2] = mark.rule;
        page.drawLine({ start: { x: x1, y: PAGE_HEIGHT - y1 }, end: { x: x2, y: PAGE_HEIGHT - y2 }, thickness: 0.5 });
      } else {
        const [x, y, width, height] = mark.image;
        page.drawImage(mark.png ? await document.embedPng(mark.png) : picture, {
          x,
          y: PAGE_HEIGHT - y - height,
          width,
          height,
        });
      }
    }
  }
  if (options.title) document.setTitle(options.title);
  if (options.needsPassword) {
    // A reader tries the empty password against these, fails, and asks for one.
    const hash = PDFHexString.of('ab'.repeat(32));
    const { context } = document;
    context.trailerInfo.Encrypt = context.register(
      context.obj({ Filter: 'Standard', V: 1, R: 2, O: hash, U: hash, P: -4 }),
    );
  }
  return document.save({ useObjectStreams: options.compressed ?? false });
}

/** Lines of 10-point text, one under another. */
export function lines(texts: string[], x: number, y: number, style: Partial<TextMark> = {}): TextMark[] {
  return texts.map((text, index) => ({ text, x, y: y + index * 12, ...style }));
}

/** A table drawn cell by cell, with a bold first row if it has a header. A line feed wraps a cell. */
export function table(rows: string[][], xs: number[], top: number, { ruled = false, header = true } = {}): Mark[] {
  const ys = [top];
  const marks: Mark[] = rows.flatMap((row, index) => {
    const cells = row.map((cell) => cell.split('\n').filter(Boolean));
    ys.push(ys[index]! + 6 + 12 * Math.max(...cells.map((cell) => cell.length)));
    return cells.flatMap((cell, column) =>
      lines(cell, xs[column]! + 3, ys[index]! + 12, { bold: header && index === 0 }),
    );
  });
  if (!ruled) return marks;
  return [
    ...marks,
    ...ys.map((y): Mark => ({ rule: [xs[0]!, y, xs.at(-1)!, y] })),
    ...xs.map((x): Mark => ({ rule: [x, top, x, ys.at(-1)!] })),
  ];
}

/** A page of a PDF as a scanner would give it. */
export async function printed(pdf: Uint8Array, dpi = 200, number = 1): Promise<Canvas> {
  const { renderScan } = await import('../../lib/knowledge/readers/pdf/scans.ts');
  return renderScan(
    { kind: 'image', bytes: pdf, mediaType: 'application/pdf', frame: number },
    (PAGE_HEIGHT * dpi) / 72,
  );
}

function annotate(page: PDFPage, subtype: string, areas: Area[], contents = ''): void {
  const { context } = page.doc;
  const corners = areas.flatMap(([x, y, width, height]) =>
    [y, y + height].flatMap((down) => [x, x + width].map((across) => [across, PAGE_HEIGHT - down] as const)),
  );
  const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
  const annotation = context.obj({
    ...{ Type: 'Annot', Subtype: subtype, Contents: PDFString.of(contents), DA: PDFString.of('/Helv 10 Tf 0 g') },
    Rect: [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)],
    QuadPoints: corners.flat(),
  });
  page.node.addAnnot(context.register(annotation));
}

function openHiddenLayer(page: PDFPage): void {
  const { context, catalog } = page.doc;
  const layer = context.register(context.obj({ Type: 'OCG', Name: PDFString.of('Internal') }));
  catalog.set(PDFName.of('OCProperties'), context.obj({ OCGs: [layer], D: { OFF: [layer] } }));
  page.node.normalizedEntries().Resources.set(PDFName.of('Properties'), context.obj({ Internal: layer }));
  page.pushOperators(
    PDFOperator.of(PDFOperatorNames.BeginMarkedContentSequence, [PDFName.of('OC'), PDFName.of('Internal')]),
  );
}

const utf16Hex = (text: string): string => Buffer.from(text, 'utf16le').swap16().toString('hex');

function drawGlyphs(page: PDFPage, glyphs: string[], x: number, y: number): void {
  const { context } = page.doc;
  const codes = glyphs.map((_, index) => (0x21 + index).toString(16));
  const pairs = glyphs.map((glyph, index) => `<${codes[index]}> <${utf16Hex(glyph)}>`).join('\n');
  const map = `begincmap 1 begincodespacerange <00> <ff> endcodespacerange ${glyphs.length} beginbfchar\n${pairs}\nendbfchar endcmap`;
  const font = context.obj({
    ...{ Type: 'Font', Subtype: 'Type1', BaseFont: 'Helvetica', FirstChar: 0x21, LastChar: 0x20 + glyphs.length },
    Widths: glyphs.map(() => 500),
    ToUnicode: context.register(context.stream(map)),
  });
  drawCodes(page, page.node.newFontDictionary('Mapped', context.register(font)), codes.join(''), x, y);
}

function drawChinese(page: PDFPage, text: string, x: number, y: number): void {
  const { context } = page.doc;
  const face = {
    ...{ Type: 'Font', Subtype: 'CIDFontType0', BaseFont: 'STSong-Light' },
    CIDSystemInfo: { Registry: PDFString.of('Adobe'), Ordering: PDFString.of('GB1'), Supplement: 2 },
    FontDescriptor: { Type: 'FontDescriptor', FontName: 'STSong-Light', Flags: 6 },
  };
  const font = context.obj({
    Type: 'Font',
    Subtype: 'Type0',
    BaseFont: 'STSong-Light',
    Encoding: 'UniGB-UCS2-H',
    DescendantFonts: [face],
  });
  drawCodes(page, page.node.newFontDictionary('Song', context.register(font)), utf16Hex(text), x, y);
}

function drawCodes(page: PDFPage, font: PDFName, hex: string, x: number, y: number): void {
  page.pushOperators(
    beginText(),
    setFontAndSize(font, 10),
    moveText(x, PAGE_HEIGHT - y),
    showText(PDFHexString.of(hex)),
    endText(),
  );
}

function greyPixel(): Uint8Array {
  const chunk = (type: string, data: Uint8Array): Buffer => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    bytes.writeUInt32BE(data.length);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
    return bytes;
  };
  const png = Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.from('00000001000000010800000000', 'hex')),
    chunk('IDAT', deflateSync(Uint8Array.of(0, 128))),
    chunk('IEND', new Uint8Array()),
  ]);
  return new Uint8Array(png);
}
