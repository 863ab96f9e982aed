import { PasswordException, PDFParse } from 'pdf-parse';
import { FootnoteError } from '../../errors.ts';
import { MAX_PAGES } from '../limits.ts';
import type { ReadDocument } from '../structure.ts';
import { blocksOfLines } from './plain-text.ts';

export async function readPdf(bytes: Uint8Array): Promise<ReadDocument> {
  const parser = new PDFParse({ data: new Uint8Array(bytes), isEvalSupported: false });
  try {
    const { total } = await parser.getInfo();
    if (total > MAX_PAGES) {
      throw new FootnoteError('too_large', `This PDF has ${total} pages and the limit is ${MAX_PAGES}. Split it.`);
    }
    const { pages } = await parser.getText();
    const blank = pages.filter(({ text }) => !text.trim()).map(({ num }) => num);
    if (blank.length === total) {
      throw new FootnoteError('scanned', 'This PDF has no text layer. Run it through OCR or upload the original.');
    }
    return {
      mediaType: 'application/pdf',
      blocks: pages.flatMap(({ num, text }) =>
        blocksOfLines(text.split('\n'), { labelsAreHeadings: true }).map((block) => ({ ...block, page: num })),
      ),
      warnings: blank.length > 0 ? [`Pages with no text were skipped: ${blank.join(', ')}.`] : [],
    };
  } catch (error) {
    if (error instanceof FootnoteError) throw error;
    if (error instanceof PasswordException) {
      throw new FootnoteError('encrypted', 'This PDF needs a password. Save a copy without one and upload that.');
    }
    throw new FootnoteError('corrupt', 'This PDF is damaged. Export it again and upload the new copy.');
  } finally {
    await parser.destroy();
  }
}
