import { isFootnoteError, serve } from '../../common/index.ts';
import type { TokenLimit } from '../../models/index.ts';
import { type ArchivedFile, unpackArchive } from '../readers/archive.ts';
import { Hidden } from '../readers/hidden-content.ts';
import { readMarkdown } from '../readers/markdown/read-markdown.ts';
import type { OcrSettings } from '../readers/ocr/languages.ts';
import type { Recognised } from '../readers/ocr/read-sheets.ts';
import { inPlaceOf } from '../readers/pictures.ts';
import { readDocument } from '../readers/read.ts';
import type { ImageBlock, ReadDocument, SurveyedPage } from '../readers/structure.ts';
import { withQuestionEntries } from '../readers/tabular/questions.ts';
import { type FileToParse, type ParsedFile, splitDocument } from './parse.ts';
import { tokenBudget } from './token-budget.ts';

interface Task {
  file: FileToParse;
  limit: TokenLimit;
}

type Outcome = { parsed: ParsedFile } | { archived: ArchivedFile[] } | { scans: ReadDocument };

const methods = {
  /** A document with scans comes back unsplit, to be given to `split` or `splitRecognised` with their text. */
  async parse({ file, limit, renderScans }: Task & { renderScans: boolean }): Promise<Outcome> {
    const archived = file.isText ? null : await unpackArchive(file.bytes);
    if (archived) return { archived };
    const read = await readDocument(file, { renderScans });
    if (read.blocks.some(({ kind }) => kind === 'image')) return { scans: read };
    return { parsed: await splitDocument(file, read, tokenBudget(limit)) };
  },
  /** One page a call, so that neither time nor memory adds up over a long file. */
  async recognise({
    image,
    ocr,
    isAlone,
  }: {
    image: ImageBlock;
    ocr: OcrSettings;
    isAlone: boolean;
  }): Promise<Recognised> {
    const { recognise } = await import('../readers/ocr/recognise.ts');
    return recognise(image, ocr).catch((error: unknown) => {
      // One bad picture does not cost a file its other pages.
      if (isAlone || !isFootnoteError(error) || error.code === 'scanned') throw error;
      return { failure: error.message };
    });
  },
  async splitRecognised({
    file,
    limit,
    read,
    results,
  }: Task & { read: ReadDocument; results: Recognised[] }): Promise<ParsedFile> {
    const { withSheets } = await import('../readers/ocr/read-sheets.ts');
    const hidden = new Hidden(file.include, read.hidden);
    const whole = await withSheets(read, results, hidden);
    const blocks = withQuestionEntries(whole.blocks);
    return splitDocument(file, { ...whole, blocks, hidden: hidden.found }, tokenBudget(limit));
  },
  /** For a vision model, which takes no PDF page, TIFF or BMP. */
  async png({ image, ocr }: { image: ImageBlock; ocr: OcrSettings }): Promise<Uint8Array> {
    return (await import('../readers/ocr/decode.ts')).pngOf(image, ocr);
  },
  async split({
    file,
    limit,
    read,
    transcripts,
  }: Task & { read: ReadDocument; transcripts: string[] }): Promise<ParsedFile> {
    const unread = transcripts.values();
    const blocks = read.blocks.flatMap((block): ReadDocument['blocks'] =>
      block.kind === 'image' ? inPlaceOf(block, readMarkdown(unread.next().value ?? '').blocks) : [block],
    );
    const warnings = [
      ...read.warnings,
      'Pictures or scanned pages were read by the vision model. Check their figures.',
    ];
    return splitDocument(file, { ...read, blocks, warnings }, tokenBudget(limit));
  },
  async links(file: FileToParse): Promise<SurveyedPage | undefined> {
    return (await import('../readers/html/shell.ts')).surveyPage(readDocument(file));
  },
};

export type ParserMethods = typeof methods;

serve(methods);
