import type { Nodes } from 'mdast';
import type { Link } from '../../../../db/schema/documents.ts';
import type { Hidden } from '../hidden-content.ts';
import { escapeHtml } from '../html/dom.ts';
import { verdictOfLabel, verdictOfName } from '../ticks.ts';
import { MARK, MARK_OR_BLOCK, type Marked } from './markup.ts';

export interface InlineReading {
  hidden: Hidden;
  marked: Marked[];
  /** The heading that is being read under. */
  place: string;
}

/** MkDocs and Kramdown style the text before `{ .button }` or `{: width="300" }`. */
const ATTRIBUTE_LIST = /\{(?::? |:)(?:[.#][a-z]|data-|[a-z-]+=)[^{}\n]{0,200}\}/g;

/** Code is shown as it was written. */
export const unmarked = (code: string, { marked }: InlineReading): string =>
  code.replace(MARK_OR_BLOCK, (_, block?: string, inline?: string) => marked[Number(block ?? inline)]?.source ?? '');

/** A node's words, with a mark for each tag among them. */
export function markedText(node: Nodes, reading: InlineReading): string {
  const inner = (): string =>
    'children' in node ? node.children.map((child) => markedText(child, reading)).join('') : '';
  switch (node.type) {
    // Struck-out text is a policy that no longer holds.
    case 'delete': {
      const text = inner();
      return reading.hidden.admits('struck', text.replace(MARK, ''), reading.place) ? text : '';
    }
    case 'break':
      return '\n';
    case 'image': {
      const html = `<img src="${escapeHtml(node.url)}" alt="${escapeHtml(node.alt ?? '')}">`;
      return isSign(node.url, node.alt ?? '')
        ? `\u2e45${reading.marked.push({ html, source: '', isBlock: false }) - 1}\u2e46`
        : (node.alt ?? '');
    }
    case 'inlineCode':
      return unmarked(node.value, reading);
    case 'link': {
      const label = inner();
      const address = node.url.replace(/^(mailto|tel):/, '');
      const worthShowing =
        /^(https?|mailto|tel):/.test(node.url) && !address.endsWith(label) && !node.url.includes('\u2e45');
      return worthShowing ? `${label} (${address})` : label;
    }
    default:
      return 'value' in node
        ? node.value
            .replace(ATTRIBUTE_LIST, '')
            .replace(/\{(["']) \1\}/g, ' ')
            .replace(/[\u00a0\u202f]/g, ' ')
        : inner();
  }
}

const isSign = (url: string, alt: string): boolean =>
  Boolean(verdictOfLabel(alt.slice(0, 80)) ?? verdictOfName(url.slice(-80).replace(/^.*\//, '')));

const plainText = (node: Nodes): string =>
  'children' in node
    ? node.children.map(plainText).join('')
    : 'value' in node
      ? node.value
      : node.type === 'image'
        ? (node.alt ?? '')
        : '';

export function linksIn(node: Nodes): Link[] {
  if (node.type === 'link') return [{ label: plainText(node).replace(MARK, ''), address: node.url.replace(MARK, '') }];
  return 'children' in node && node.type !== 'delete' ? node.children.flatMap(linksIn) : [];
}
