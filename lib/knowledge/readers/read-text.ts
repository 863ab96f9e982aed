import type { HiddenKind } from '../../../db/schema/documents.ts';
import { FootnoteError } from '../../common/index.ts';
import { type Decoded, decodeText } from './decode.ts';
import { readPlainText } from './plain-text.ts';
import { unsupportedType } from './signatures.ts';
import type { ReadDocument, ReadOptions } from './structure.ts';

export interface FileToRead {
  name: string;
  bytes: Uint8Array;
  /** Set when the bytes are known to be Markdown or plain text, whatever they resemble. */
  isText?: boolean;
  /** Where a web page was fetched from. */
  url?: string;
  /** The charset in the HTTP header, if any. */
  charset?: string;
  /** The kinds of hidden content that staff chose to keep. */
  include?: HiddenKind[];
}

const MARKDOWN_NAME = /\.(?:md|markdown|mdx)$/i;
const MARKDOWN_SIGNS =
  /^#{1,6} \S|^```|^\|?[ :]*-{3,}[ :]*\||\*\*[^*\n]{1,200}\*\*|\]\((?:https?:|\/)|^<\/(?:table|details|Tabs)>|^\{% end\w+ %\}|^=== "/m;
const FRONT_MATTER = /^(?:---\n[\w-]+:|\+\+\+\n\w+ ?=)/;
const XML_NAME = /\.(?:xml|rss|atom|dita|dbk|docbook|svg)$/i;
const XML_START = /^\s*<(?:\?xml|svg)\s/;
const PROLOGUE = /^(?:\s+|<\?xml[^>]*>|<!--[^]*?-->)*/;
const PAGE_START = /^<(?:!doctype\s+html|html|head|body|meta|title)[\s>]/i;
const FRAGMENT_START = /^<(?:div|p|h[1-6]|table|[uod]l|section|article|main|header|nav|details|style|script)[\s>]/i;

/** Reads every format that is text underneath. */
export async function readText(file: FileToRead, options: ReadOptions): Promise<ReadDocument> {
  const { text, warnings } = await decodeOrNameType(file);
  const document =
    (file.isText ? undefined : await readStructured(unfenced(text, file.name), file, options)) ??
    (await readProse(text, file.name, options));
  return { ...document, warnings: [...warnings, ...document.warnings] };
}

async function decodeOrNameType({ bytes, charset, isText }: FileToRead): Promise<Decoded> {
  const start = Buffer.from(bytes.subarray(0, 16_384)).toString('latin1');
  const declared = /<(?:meta\s[^<>]*?charset|\?xml\s[^<>]*?encoding)\s*=\s*["']?([\w:-]+)/i.exec(start)?.[1];
  try {
    return decodeText(bytes, [charset, declared]);
  } catch (error) {
    // Asked only now, because short signatures also match text, such as "BM" in "BMW parts".
    const { fileTypeFromBuffer } = await import('file-type');
    const type = isText ? undefined : await fileTypeFromBuffer(bytes).catch(() => undefined);
    throw type ? unsupportedType(type.ext) : error;
  }
}

async function readStructured(
  text: string,
  file: FileToRead,
  { hidden }: ReadOptions,
): Promise<ReadDocument | undefined> {
  const { name } = file;
  const opening = text.slice(0, 20_000).replace(PROLOGUE, '');
  if (isHtml(text, opening, file)) return (await import('./html/read-html.ts')).readHtml(text, hidden, file.url);
  if (opening.startsWith('{\\rtf')) return (await import('./rtf/read-rtf.ts')).readRtf(Buffer.from(text), { hidden });
  if (/^<(?:\w+:)?document\s[^>]*xmlns:office:1\.0|^<office:document[\s>]/.test(opening))
    return (await import('./opendocument/read-opendocument.ts')).readFlatOpenDocument(text, { hidden });
  if (opening.startsWith('%!PS')) throw unsupportedType('ps');
  if (isXml(text, opening, name)) {
    // A site's feed would only repeat its pages.
    if (file.url) throw unsupportedType('xml');
    return (await import('./xml/read-xml.ts')).readXml(text, hidden);
  }
  const isNamedJson = /\.(?:jsonl?|ndjson)$/i.test(name);
  if (/^[[{]/.test(opening) || (isNamedJson && /^\/[/*]/.test(opening))) {
    const json = (await import('./records/json.ts')).readJson(text, isNamedJson, hidden);
    if (json) return json;
  }
  if (/\.(?:pdf|docx|xlsx|pptx|zip)$/i.test(name) && !text.trim()) {
    throw new FootnoteError('empty', 'This file is empty. Save or download it again.');
  }
  const isNamedCsv = /\.(?:csv|tsv|tab)$/i.test(name);
  if (!isNamedCsv && (MARKDOWN_NAME.test(name) || !/^(?:.*\n){0,4}.*[,;\t]/.test(opening))) return undefined;
  return (await import('./records/csv.ts')).readCsv(text, isNamedCsv, hidden);
}

/** Data copied out of a chat often still has its code fence. */
function unfenced(text: string, name: string): string {
  if (!/\.(?:csv|tsv|jsonl?|ndjson|html?)$/i.test(name) || !text.startsWith('```')) return text;
  return text.trimEnd().replace(/^```.*\n|\n```$/g, '');
}

function isXml(text: string, opening: string, name: string): boolean {
  if (XML_START.test(text) || (XML_NAME.test(name) && opening.startsWith('<'))) return true;
  const root = /^<([a-z][\w:.-]*)[\s>]/.exec(opening)?.[1];
  return !MARKDOWN_NAME.test(name) && text.trimEnd().endsWith(`</${root}>`) && !looksLikeMarkdown(text);
}

function isHtml(text: string, opening: string, { name, url }: FileToRead): boolean {
  if (MARKDOWN_NAME.test(name)) return /^<(?:!doctype\s+html|html)[\s>]/i.test(opening);
  if (PAGE_START.test(opening)) return true;
  if (/\.x?html?$/i.test(name)) return /<\/[a-z]|<(?:p|br|li)[\s/>]/i.test(text);
  if (XML_NAME.test(name) || XML_START.test(text)) return false;
  return (
    FRAGMENT_START.test(opening) &&
    (url !== undefined || (text.trimEnd().endsWith('>') && !looksLikeMarkdown(text.replace(/^<\//gm, ''))))
  );
}

const looksLikeMarkdown = (text: string): boolean => MARKDOWN_SIGNS.test(text) || FRONT_MATTER.test(text);

async function readProse(text: string, name: string, { hidden }: ReadOptions): Promise<ReadDocument> {
  return MARKDOWN_NAME.test(name) || looksLikeMarkdown(text)
    ? { mediaType: 'text/markdown', ...(await import('./markdown/read-markdown.ts')).readMarkdown(text, hidden) }
    : { mediaType: 'text/plain', warnings: [], ...readPlainText(text) };
}
