import { FootnoteError, type JobControl, storable } from '../../common/index.ts';
import type { IngestContext } from '../context.ts';
import type { Recognised } from '../readers/ocr/read-sheets.ts';
import type { ImageBlock, ReadDocument } from '../readers/structure.ts';

/** Several times what a dense page holds. */
const MAX_PAGE_TOKENS = 8000;
const VISION_TYPES = /^image\/(?:png|jpeg|gif|webp)$/;

/** Has the parser's process read each picture and scanned page by OCR, in order. Other files take turns with them. */
export async function recogniseScans(
  { config, parser }: Pick<IngestContext, 'config' | 'parser'>,
  { blocks }: ReadDocument,
  { signal, onProgress }: JobControl,
): Promise<Recognised[]> {
  const images = blocks.filter((block) => block.kind === 'image');
  const ocr = { languages: config.OCR_LANGUAGES, folder: config.MODEL_CACHE_DIR };
  const results: Recognised[] = [];
  for (const image of images) {
    signal?.throwIfAborted();
    results.push(await parser.call('recognise', { image, ocr, isAlone: blocks.length === 1 }));
    onProgress?.(results.length, images.length);
  }
  return results;
}

async function forVision({ config, parser }: IngestContext, image: ImageBlock): Promise<ImageBlock> {
  if (VISION_TYPES.test(image.mediaType)) return image;
  // The OCR engine only decodes a TIFF here, so the language that is always installed will do.
  const ocr = { languages: ['eng'], folder: config.MODEL_CACHE_DIR };
  return { ...image, bytes: await parser.call('png', { image, ocr }), mediaType: 'image/png' };
}

/** Has the vision model write out each picture and scanned page as Markdown, in order. */
export async function transcribeScans(
  app: IngestContext,
  { blocks }: ReadDocument,
  { signal, onProgress }: JobControl,
): Promise<string[]> {
  const images = blocks.filter((block) => block.kind === 'image');
  const transcripts: string[] = [];
  for (const image of images) {
    const request = {
      instructions: app.prompts.render('transcribe'),
      prompt: '',
      image: await forVision(app, image),
      maxOutputTokens: MAX_PAGE_TOKENS,
      signal,
    };
    let transcript = '';
    for await (const part of app.visionModel!.stream(request)) {
      // Half a page could drop the exception to a rule, so it is not kept.
      if (part.type === 'cut-off')
        throw new FootnoteError(
          'model_failed',
          `The vision model stopped partway through page ${image.page ?? 1}. Try again.`,
        );
      if (part.type === 'text') transcript += part.text;
    }
    transcripts.push(
      storable(transcript)
        .trim()
        .replace(/^```(?:markdown|md)?\n([^]*)\n```$|^NO TEXT\.?$/, '$1'),
    );
    onProgress?.(transcripts.length, images.length);
  }
  return transcripts;
}
