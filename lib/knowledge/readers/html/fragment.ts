import { cellOfBlocks } from '../blocks.ts';
import { htmlBlocks } from './blocks.ts';
import { parseHtml } from './dom.ts';
import { removeUnseen } from './hidden.ts';

/** Shops and help desks export descriptions and answers as HTML. A lone `<order number>` is not that. */
export function withoutMarkup(value: string): string {
  if (!/<\/(?:p|div|li|[uo]l|a|b|i|em|strong|span|h[1-6]|table)>|<br\s*\/?>/i.test(value)) return value;
  const document = parseHtml(value);
  removeUnseen(document);
  return cellOfBlocks(htmlBlocks(document));
}
