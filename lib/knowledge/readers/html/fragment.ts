import { cellOfBlocks } from '../blocks.ts';
import { Hidden } from '../hidden-content.ts';
import type { Block } from '../structure.ts';
import { parseHtml, textOf } from './dom.ts';
import { type HtmlReading, visibleBlocks } from './visible.ts';

/** Shops and help desks export descriptions and answers as HTML. A lone `<order number>` is not that. */
export const hasMarkup = (value: string): boolean =>
  /<\/(?:p|div|li|[uo]l|a|b|i|em|strong|span|h[1-6]|table|del|s)>|<br\s*\/?>/i.test(value);

/** HTML that is all content, such as an article's body. */
export function fragmentBlocks(html: string, reading: HtmlReading): Block[] {
  return visibleBlocks(parseHtml(`<!doctype html><body>${html}`), reading);
}

export function withoutMarkup(value: string, hidden = new Hidden()): string {
  return hasMarkup(value) ? cellOfBlocks(fragmentBlocks(value, { hidden, warnings: new Set() })) : value;
}

/** A title, which exports give with entities such as `&#8217;`. */
export const plainTitle = (title: string): string =>
  /[&<]/.test(title) ? textOf(parseHtml(hasMarkup(title) ? title : title.replaceAll('<', '&lt;'))) : title;
