import type { Link } from '../../../db/schema/documents.ts';
import type { Block } from './structure.ts';

/** Labels that send the reader somewhere, and so mean little without the address. */
const CALL_TO_ACTION =
  /\b(?:here|this (?:link|page)|(?:form|portal|status page)$)|^(?:track|download|contact|sign (?:in|up)|log ?in|start a|submit|reset|book an?)\b/i;

/** A link as "label (address)" where a customer needs the address. On every link it would bury the text. */
export function linkText(label: string, address: string | undefined): string {
  const words = label.replace(/\s+/g, ' ').trim();
  if (!address || !words) return label;
  const contact = /^(?:mailto|tel):([^?]+)/i.exec(address)?.[1];
  const helps = contact
    ? !/@|\d{3}/.test(words)
    : /^https?:/i.test(address) && words.length <= 60 && CALL_TO_ACTION.test(words) && !address.includes(words);
  return helps ? `${label.trimEnd()} (${contact ?? address})${/\s$/.test(label) ? ' ' : ''}` : label;
}

/** Gives the blocks that were read from one stretch of markup the links in it. A link within the page leads nowhere. */
export function withLinks(blocks: Block[], found: Link[]): Block[] {
  const links = found
    .map(({ label, address }) => ({ label: label.replace(/\s+/g, ' ').trim(), address }))
    .filter(({ label, address }) => /[\p{L}\p{N}]/u.test(label) && /^[^#]/.test(address));
  return links.length > 0 ? blocks.map((block) => ({ ...block, links })) : blocks;
}
