import type { AnalysedText } from '../../../db/queries/keyword-index.ts';
import { analyseText, searchTextOf } from '../search/search-text.ts';
import type { Chunk } from './split.ts';

export interface Naming {
  title: string;
  qualifier?: string | null;
  language?: string | null;
}

/** Gives each chunk the text that it is found by. The title is as a found passage has it. */
export function withSearchTexts(
  { title: plain, qualifier, language }: Naming,
  chunks: Chunk[],
): (Chunk & { searchText: AnalysedText })[] {
  const title = qualifier ? `${plain} (${qualifier})` : plain;
  return chunks.map((chunk) => ({ ...chunk, searchText: analyseText(searchTextOf({ title, ...chunk }), language) }));
}
