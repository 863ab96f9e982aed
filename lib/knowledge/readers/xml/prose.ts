import { type ChildNode, type Element, isCDATA, isTag, isText } from 'domhandler';
import { childrenOf, escapeHtml, rawText } from '../html/dom.ts';
import { hasMarkup } from '../html/fragment.ts';
import { isUnpublished } from '../unpublished.ts';
import { hasOwnText, localName } from './tree.ts';

/** For each tag of HTML, its names in DocBook, DITA and the like. */
const TAGS: Record<string, string> = {
  p: 'p para simpara paragraph shortdesc',
  ul: 'ul itemizedlist simplelist list sl choices steps-unordered',
  ol: 'ol orderedlist procedure steps substeps',
  li: 'li listitem member step substep sli choice list-item',
  dl: 'dl variablelist',
  dt: 'dt',
  dd: 'dd',
  table: 'tgroup simpletable choicetable properties',
  thead: 'thead',
  tbody: 'tbody',
  tr: 'tr row strow sthead chrow chhead property prophead',
  td: 'td entry stentry cell choption chdesc proptype propvalue propdesc',
  th: 'th choptionhd chdeschd',
  pre: 'pre programlisting screen literallayout codeblock',
  a: 'a ulink link xref',
  span: 'term emphasis literal guilabel guibutton guimenu uicontrol ph keyword codeph filename command',
  summary: 'question',
  ...Object.fromEntries(
    'b i em strong span code sub sup del s br img h1 h2 h3 h4 h5 h6'
      .split(' ')
      .map((name) => [name === 'span' ? 'font' : name, name]),
  ),
};
const HTML_NAMES = new Map(Object.entries(TAGS).flatMap(([tag, names]) => names.split(' ').map((name) => [name, tag])));
const NOT_TEXT =
  /^(?:prolog|metadata|indexterm|titlealts|titleabbrev|revhistory|author|authorgroup|keywordset|related-links|colspec|script|style)$/;
const REMARK = /^(?:remark|draft-comment|required-cleanup|comment)$/;
/** A title in one of these is a caption, and what follows the element is not under it. */
const CAPTIONED =
  /^(?:(?:informal)?table|fig|figure|note|tip|warning|caution|important|\w*list|procedure|formalpara|step)$/;
const HEAD_OF_PARENT = /info$/;

export const isHtmlName = (name: string): boolean => HTML_NAMES.get(name) === name || /^(?:div|table|span)$/.test(name);

/** An element's content as HTML. `level` is that of its title. */
export function innerHtml(element: Element, level = 1): string {
  const separator = /^(?:menuchoice|menucascade)$/.test(element.name) ? ' > ' : '';
  const children = separator ? childrenOf(element) : element.children;
  const around = { level, isInText: hasOwnText(element) || separator !== '' };
  return children.map((child) => htmlOf(child, around)).join(separator);
}

function htmlOf(node: ChildNode, { level, isInText }: { level: number; isInText: boolean }): string {
  // XML knows five entities by name. Writers use those of HTML too.
  if (isText(node)) return node.data.replaceAll('<', '&lt;');
  if (isCDATA(node))
    return hasMarkup(rawText(node)) && !/listing|screen|code/.test((node.parent as Element).name)
      ? rawText(node)
      : escapeHtml(rawText(node));
  if (!isTag(node)) return '';
  const name = localName(node.name).toLowerCase();
  const parent = localName((node.parent as Element).name);
  if (NOT_TEXT.test(name)) return '';
  const isSection = !HEAD_OF_PARENT.test(name) && childrenOf(node).some(isOrHoldsTitle);
  const content = innerHtml(node, isSection ? level + 1 : level);
  if (REMARK.test(name)) return `<!--${rawText(node).replaceAll('--', '—')}-->`;
  const { attribs } = node;
  const isDeleted =
    attribs.revisionflag === 'deleted' || attribs.status === 'deleted' || attribs.role === 'strikethrough';
  if (isDeleted) return `<del>${content}</del>`;
  const own =
    /^(?:title|heading|glossterm)$/.test(name) && !isInText
      ? CAPTIONED.test(parent)
        ? 'p'
        : `h${Math.min(level, 6)}`
      : undefined;
  const isHtmlTable =
    /table$/.test(name) && childrenOf(node).some((child) => /^(?:tr|row|thead|tbody)$/.test(child.name));
  const definition = parent === 'varlistentry' ? (name === 'term' ? 'dt' : 'dd') : undefined;
  const isHeaderCell = /head$/.test(parent) && HTML_NAMES.get(name) === 'td';
  const tag =
    own ??
    definition ??
    (isHtmlTable ? 'table' : isHeaderCell ? 'th' : (HTML_NAMES.get(name) ?? (isInText ? 'span' : 'div')));
  const attributes = {
    href: attribs.href ?? attribs.url ?? attribs['xlink:href'],
    rowspan: attribs.rowspan ?? (attribs.morerows && String(Number(attribs.morerows) + 1)),
    colspan: attribs.colspan ?? columnsSpanned(node),
    hidden: isUnpublished({ audience: attribs.audience, status: attribs.status, visibility: attribs.condition })
      ? 'hidden'
      : attribs.hidden,
    style: attribs.style,
    src: attribs.src,
    alt: attribs.alt,
  };
  const written = Object.entries(attributes).map(([key, value]) => (value ? ` ${key}="${escapeHtml(value)}"` : ''));
  return `<${tag}${written.join('')}>${content}${tag === 'br' ? '' : `</${tag}>`}`;
}

const isOrHoldsTitle = (element: Element): boolean =>
  /^(?:title|heading)$/.test(localName(element.name)) ||
  (HEAD_OF_PARENT.test(element.name) && childrenOf(element).some(isOrHoldsTitle));

/** A cell names its first and last column, which its table lists. */
function columnsSpanned({ attribs, parent }: Element): string | undefined {
  if (!attribs.namest || !attribs.nameend) return undefined;
  const names = childrenOf(parent?.parent?.parent ?? null).map((column) => column.attribs.colname);
  return String(names.indexOf(attribs.nameend) - names.indexOf(attribs.namest) + 1);
}
