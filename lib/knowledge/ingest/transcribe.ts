import { FootnoteError, type JobControl, storable } from '../../common/index.ts';
import type { IngestContext } from '../context.ts';
import type { ReadDocument } from '../readers/structure.ts';

/** Several times what a dense page holds. */
const MAX_PAGE_TOKENS = 8000;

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
      image,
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
