import type { Element } from 'domhandler';
import { FootnoteError, MAX_JSON_DEPTH } from '../../../common/index.ts';
import { languageTag } from '../../../language/index.ts';
import { openingHeading } from '../blocks.ts';
import type { Hidden } from '../hidden-content.ts';
import { childrenOf, elementsIn, rawText } from '../html/dom.ts';
import { fragmentBlocks, hasMarkup, plainTitle } from '../html/fragment.ts';
import type { Json } from '../records/json-values.ts';
import { readData } from '../records/json.ts';
import type { ReadDocument } from '../structure.ts';
import { isUnpublished } from '../unpublished.ts';
import { innerHtml, isHtmlName } from './prose.ts';
import { hasOwnText, isMixed, localName, parseXmlTree } from './tree.ts';

const REFUSED: [sign: RegExp, message: string][] = [
  [/^(?:\w+:)?svg /, 'This is an SVG drawing. Save it as PNG or PDF.'],
  [
    /urn:schemas-microsoft-com:office:(?:spreadsheet|word)|schemas\.microsoft\.com\/office\/(?:word\/2003|2006\/xmlPackage)/,
    'This is an Office file saved as XML. Save it as DOCX, XLSX or PDF.',
  ],
  [/^(?:urlset|sitemapindex) /, 'This is a sitemap, which only lists pages. Add the site by its address instead.'],
];
const PARAGRAPH = /^(?:para|simpara|p|paragraph|cmd|conbody|taskbody|refbody)$/;
/** Where a list of records keeps the HTML of each. */
const BODY_FIELD = /^(?:body|content|answer|a|description|text|summary|details)$/i;
const PROSE_ROOT =
  /^(?:book|article|chapter|section|sect1|part|appendix|refentry|qandaset|dita|topic|concept|task|reference|troubleshooting|glossentry)$/;
/** What WordPress exports beside its posts and pages. */
const NOT_A_POST = /^(?:attachment|nav_menu_item|revision|custom_css|wp_\w+)$/;

/** Documents such as DocBook and DITA are read as prose, and everything else as JSON is. */
export function readXml(xml: string, hidden: Hidden): ReadDocument {
  const root = parseXmlTree(xml);
  const refusal = REFUSED.find(([sign]) => sign.test(`${root.name} ${Object.values(root.attribs).join(' ')}`));
  if (refusal) throw new FootnoteError('unsupported', refusal[1]);
  const warnings = new Set<string>();
  if (/<!ENTITY\s/.test(xml))
    warnings.add('This XML declares entities, which are not filled in. Export it with their text in place.');
  const isReference = ({ name, attribs, children }: Element): boolean =>
    name === 'xi:include' || (children.length === 0 && Boolean(attribs.conref ?? attribs.conkeyref ?? attribs.keyref));
  if (elementsIn(root, isReference).length > 0)
    warnings.add(
      'This XML takes words from other files, which are missing here. Upload the published HTML or PDF instead.',
    );
  const common = { mediaType: 'application/xml', language: languageTag(root.attribs['xml:lang'] ?? root.attribs.lang) };
  if (!isProse(root)) {
    const data = readData(valueOf(root, 0), hidden);
    return { ...common, ...data, warnings: [...warnings, ...data.warnings] };
  }
  const blocks = fragmentBlocks(innerHtml(root), { hidden, warnings });
  const title = openingHeading(blocks);
  const isWithheld = isUnpublished(root.attribs) && !hidden.admits('drafts', title ?? root.name);
  return { ...common, title, blocks: isWithheld ? [] : blocks, warnings: [...warnings] };
}

function isProse(root: Element): boolean {
  const holdsProse = (element: Element): boolean =>
    PARAGRAPH.test(localName(element.name)) ||
    (!BODY_FIELD.test(localName(element.name)) && (isMixed(element) || childrenOf(element).some(holdsProse)));
  if (hasOwnText(root) || holdsProse(root)) return true;
  return (
    PROSE_ROOT.test(localName(root.name)) && elementsIn(root, ({ name }) => PARAGRAPH.test(localName(name))).length > 0
  );
}

/** Attributes and children are fields, and children of one name are a list. */
function valueOf(element: Element, depth: number): Json {
  if (depth > MAX_JSON_DEPTH)
    throw new FootnoteError('too_large', `This XML's data is nested over ${MAX_JSON_DEPTH} levels deep. Flatten it.`);
  const children = childrenOf(element);
  const holdsHtml =
    isMixed(element) ||
    (children.length > 0 && children.every(({ name }) => name !== 'a' && isHtmlName(localName(name))));
  if (holdsHtml) return `<div>${innerHtml(element, 2)}</div>`;
  const attributes = Object.entries(element.attribs)
    .filter(([name]) => !/^(?:xmlns|xsi:)/.test(name))
    .map(([name, value]): [string, Json] => [localName(name), value]);
  if (children.length === 0) {
    const raw = rawText(element).trim();
    const text = /&[a-z]+;/i.test(raw) && !hasMarkup(raw) && !raw.includes('\n') ? plainTitle(raw) : raw;
    if (attributes.length === 0) return text;
    const textName = attributes.some(([name]) => /^q(?:uestion)?$/.test(name)) ? 'answer' : 'text';
    return Object.fromEntries([...attributes, [textName, text]]);
  }
  const kept = children.filter((child) => !isApparatus(child));
  const fields = [...Map.groupBy(kept, fieldName)].flatMap(([name, group]): [string, Json][] => {
    if (group.length > 1)
      return [[name, group.map((child) => (isTerm(child) ? rawText(child).trim() : valueOf(child, depth + 1)))]];
    const value = valueOf(group[0]!, depth + 1);
    if (typeof value !== 'object' || value === null || !('text' in value) || childrenOf(group[0]!).length > 0)
      return [[name, value]];
    // `<price currency="EUR">5</price>` is a price, and a currency beside it.
    const { text, ...rest } = value;
    const details = Object.entries(rest).filter(
      ([key, given]) => given !== name && !/^(?:type|space|isPermaLink|base)$/.test(key),
    );
    return [[name, text ?? null], ...details.map(([key, given]): [string, Json] => [`${name}.${key}`, given])];
  });
  // An element that only wraps a list is that list.
  const [only] = fields;
  if (depth > 0 && attributes.length === 0 && fields.length === 1 && Array.isArray(only![1])) return only![1];
  return Object.fromEntries([...attributes, ...fields]);
}

const isTerm = (element: Element): boolean =>
  /^(?:category|tag)$/.test(element.name) && childrenOf(element).length === 0;

/** Databases write `<field name="title">`. */
const fieldName = ({ name, attribs }: Element): string =>
  (/^(?:field|column|property|attribute|param)$/i.test(name) && attribs.name) || localName(name);

/** A feed's links to itself, and what a blog keeps beside its posts. */
function isApparatus(element: Element): boolean {
  const { name, attribs } = element;
  if (localName(name) === 'link' && attribs.rel) return attribs.rel !== 'alternate';
  if (/^(?:excerpt:|wp:(?:comment|postmeta|author|category|tag|term)$)/.test(name)) return true;
  return childrenOf(element).some((child) => child.name === 'wp:post_type' && NOT_A_POST.test(rawText(child).trim()));
}
