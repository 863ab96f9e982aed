import { z } from 'zod';
import type { AnalysedText } from '../../../db/queries/keyword-index.ts';
import { storable, truncate } from '../../common/index.ts';
import { askForJson, firstToFinish, type ModelsContext } from '../../models/index.ts';
import { analyseText } from '../search/search-text.ts';

const MAX_ADDED_LENGTH = 500;
const enrichmentSchema = z.object({ keywords: z.array(z.string()), summary: z.string() });

/**
 * Adds a chat model's keywords and summary to what a chunk is found by. Answers are built from the
 * chunk's own text, so they are never quoted. The hash stays, so no text is enriched twice.
 */
export async function enrich(app: ModelsContext, text: AnalysedText, signal?: AbortSignal): Promise<AnalysedText> {
  const request = { instructions: app.prompts.render('enrich'), prompt: text.content, signal };
  const added = await askForJson(firstToFinish(await app.chatModels())!, request, enrichmentSchema);
  if (!added) return text;
  const extra = truncate(storable(`${added.keywords.join(', ')}\n${added.summary}`), MAX_ADDED_LENGTH);
  return { ...analyseText(`${text.content}\n${extra}`, text.language), hash: text.hash };
}
