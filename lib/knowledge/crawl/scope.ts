import { unescape } from 'node:querystring';
import type { SiteScope } from '../../../db/schema/jobs.ts';

/** Staff paste whole addresses, and write accents as they see them. */
const plain = (text: string): string => unescape(text.replace(/^https?:\/\/[^/]*\/?/i, '/')).toLowerCase();

/** `*` is any characters. Each piece is looked for once, so no pattern can be slow, as a regular expression can. */
function fits(text: string, pattern: string): boolean {
  const [first = '', ...pieces] = pattern.split('*');
  const last = pieces.pop();
  if (last === undefined) return text === first;
  if (!text.startsWith(first)) return false;
  let from = first.length;
  for (const piece of pieces) {
    const at = text.indexOf(piece, from);
    if (at < 0) return false;
    from = at + piece.length;
  }
  return text.length - last.length >= from && text.endsWith(last);
}

/** A pattern covers what it names and all below it. One that starts with no slash may start at any folder. */
export function matches(url: string, given: string): boolean {
  const address = plain(url);
  const pattern = plain(given)
    .replace(/^(?=\?)/, '*')
    .replace(/^(?![/*])/, '*/')
    .replace(/\/\**$/, '');
  return ['', '/*', '?*', '#*', '&*'].some((below) => fits(address, pattern + below));
}

/** `path` and `include` together name what is read, which with neither is everything. `exclude` goes before both. */
export function whyOutOfScope(
  { path, include = [], exclude = [] }: SiteScope,
  url: string,
): 'excluded' | 'outside' | undefined {
  if (exclude.some((pattern) => matches(url, pattern))) return 'excluded';
  const wanted = path ? [path, ...include] : include;
  return wanted.length === 0 || wanted.some((pattern) => matches(url, pattern)) ? undefined : 'outside';
}
