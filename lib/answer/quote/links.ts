import type { Unit } from '../passages/units.ts';

const ADDRESS_IN_BRACKETS = / \(https?:\/\/(?:[^\s()]|\([^\s()]*\))+\)/g;

/** The words alone, since an address is neither read nor counted in a quote's length. */
export const withoutAddresses = (text: string): string => text.replace(ADDRESS_IN_BRACKETS, '');

/** Markdown with each link as its label. */
export const asRead = (markdown: string): string => markdown.replace(/\[([^\]]*)\]\([^)\s]*\)/g, '$1');

/** A unit's text with its links in Markdown. One that is relative to a document with no address stays plain words. */
export function withMarkdownLinks(text: string, { passage, span }: Unit): string {
  let [linked, rest] = ['', text];
  for (const { label, address } of passage.spans[span]?.links ?? []) {
    const url = URL.parse(address, passage.url ?? undefined);
    // A web or mail address that is written out is shown as a link anyway.
    if (!url || !/^https?:$/.test(url.protocol) || address.endsWith(label)) continue;
    // Readers also write some addresses out after their label.
    const written = RegExp.escape(` (${address})`);
    const words = RegExp.escape(label);
    const found =
      new RegExp(`${words}${written}`).exec(rest) ?? new RegExp(String.raw`(?<![\w/])${words}(?![\w/])`).exec(rest);
    if (!found) continue;
    const target = url.href.replaceAll('(', '%28').replaceAll(')', '%29');
    linked += `${rest.slice(0, found.index)}[${label.replace(/[[\]\\]/g, '\\$&')}](${target})`;
    rest = rest.slice(found.index + found[0].length);
  }
  return linked + rest;
}
