import { loadDictionary } from '../../../language/english/dictionary.ts';
import type { Block } from '../structure.ts';
import { blocksOf } from './blocks.ts';
import { withoutFurniture } from './furniture.ts';
import { bodySizeOf } from './headings.ts';
import { createLineJoiner } from './hyphens.ts';
import { passagesOf } from './layout.ts';
import { LOST_LIGATURE } from './ligatures.ts';
import { type Page, textOfPage } from './page.ts';

export function bodiesOf(pages: Page[]): Page[] {
  return withoutFurniture(pages, bodySizeOf(pages.flatMap(({ fragments }) => fragments)));
}

/** The blocks of pages, whether their words came from a PDF or from OCR. */
export async function textBlocksOf(pages: Page[]): Promise<Block[]> {
  const lines = pages.flatMap(textOfPage);
  const needsMending = lines.some((line) => /\p{L}[-‐]$/u.test(line) || LOST_LIGATURE.test(line));
  const dictionary = needsMending ? await loadDictionary() : undefined;
  const join = createLineJoiner(lines, (word) => dictionary?.sizes.has(word) ?? false);
  const asides = pages
    .filter(({ asides }) => asides.length > 0)
    .map(({ asides, number }): Block => ({ kind: 'paragraph', text: join(asides), page: number }));
  return [...blocksOf(passagesOf(pages), join), ...asides];
}
