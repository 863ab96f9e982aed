import { type Tag, tagsIn } from './tags.ts';
import { checkDepth } from './tree.ts';

export interface MarkupElement extends Pick<Tag, 'name' | 'attributes'> {
  isHtml: boolean;
  /** Whether its lines hold nothing else. */
  standsAlone: boolean;
  /** False for a tag of HTML whose end is left to the browser. */
  isClosed: boolean;
  children: MarkupNode[];
  /** As written: its opening tag, its closing tag and all of it. */
  source: { open: string; close: string; whole: string };
}

export type MarkupNode = MarkupElement | string;

export const HTML_BLOCK =
  /^(?:address|article|aside|blockquote|body|caption|center|col|colgroup|d[dlt]|details|dialog|div|fieldset|figcaption|figure|footer|form|h[1-6r]|head|header|html|iframe|li|main|nav|noscript|[ou]l|p|pre|script|section|style|summary|table|t[dhr]|tbody|template|tfoot|thead|video|audio)$/;
const HTML_INLINE =
  /^(?:a|abbr|b|big|br|button|cite|code|del|em|font|i|img|input|ins|kbd|label|link|mark|meta|object|option|picture|q|s|samp|select|small|source|span|strike|strong|su[bp]|svg|textarea|time|title|tt|u|var|wbr|path|use|g|circle|line|polyline|rect)$/;
/** These need no closing tag, and are no placeholder's name. */
const NEEDS_NO_END = /^(?:br|hr|img|wbr|p|li|t[dhr]|d[dt]|tbody|thead)$/;
/** Without its tags, the branches of a condition would read as one statement. */
const TEMPLATE_LOGIC = /^(?:if\w*|els\w*|elif|unless|for|case|when)$/;

/** `<TABLE>` is HTML, and `<Table>` is a component. */
function htmlName({ name, isTemplate }: Tag): string | undefined {
  const lower = name === name.toUpperCase() ? name.toLowerCase() : name;
  return !isTemplate && (HTML_BLOCK.test(lower) || HTML_INLINE.test(lower)) ? lower : undefined;
}

/** A text as a tree of its tags. What only looks like one, such as `<order number>`, stays text. */
export function elementsOf(text: string): MarkupNode[] {
  const tags = tagsIn(text).filter(({ isTemplate, name }) => !(isTemplate && TEMPLATE_LOGIC.test(name)));
  const closers = pair(tags);
  const opensLine = ({ start }: Tag): boolean => /(?:^|\n)[ \t>]*$/.test(text.slice(Math.max(0, start - 200), start));
  const endsLine = (end: number): boolean => /^[ \t]*(?:\n|$)/.test(text.slice(end, end + 200));
  let next = 0;

  /** Up to `limit`, or to the next opening tag of the name `until`. */
  function nodesFrom(from: number, limit: number, depth: number, until?: string): { nodes: MarkupNode[]; end: number } {
    checkDepth(depth);
    const nodes: MarkupNode[] = [];
    let at = from;
    while (next < tags.length && tags[next]!.start < limit) {
      const tag = tags[next]!;
      if (tag.name === until && tag.form === 'open') {
        limit = tag.start;
        break;
      }
      next++;
      const closer = closers.get(tag);
      const name = htmlName(tag);
      const isAlone = opensLine(tag) && endsLine(tag.end);
      if (!closer && !isMarkup(tag, name, isAlone)) continue;
      nodes.push(text.slice(at, tag.start));
      at = tag.end;
      if (tag.form === 'close') continue;
      const runsOn = !closer && tag.form === 'open' && opensLine(tag) && holdsWhatFollows(tag, name);
      const inner =
        closer || runsOn ? nodesFrom(at, closer?.start ?? limit, depth + 1, runsOn ? tag.name : undefined) : undefined;
      if (closer) next++;
      at = closer?.end ?? inner?.end ?? at;
      nodes.push({
        name: name ?? tag.name,
        attributes: tag.attributes,
        isHtml: name !== undefined,
        standsAlone: opensLine(tag) && (runsOn || endsLine(at)),
        isClosed: Boolean(inner) || tag.form === 'whole',
        children: inner?.nodes ?? [],
        source: {
          open: text.slice(tag.start, tag.end),
          close: closer ? text.slice(closer.start, at) : '',
          whole: text.slice(tag.start, at),
        },
      });
      if (runsOn) nodes.push('\n');
    }
    return { nodes: [...nodes, text.slice(at, limit)].filter(Boolean), end: limit };
  }
  return nodesFrom(0, text.length, 0).nodes;
}

/** Each opening tag with its closing one. Those that are left open in between have none. */
function pair(tags: Tag[]): Map<Tag, Tag> {
  const closers = new Map<Tag, Tag>();
  const open: Tag[] = [];
  const counts = new Map<string, number>();
  const keyOf = (tag: Tag): string => `${tag.isTemplate} ${htmlName(tag) ?? tag.name}`;
  const count = (tag: Tag, change: number): unknown => counts.set(keyOf(tag), (counts.get(keyOf(tag)) ?? 0) + change);
  for (const tag of tags) {
    if (tag.form === 'open') count(open[open.push(tag) - 1]!, 1);
    while (tag.form === 'close' && counts.get(keyOf(tag))) {
      const last = open.pop()!;
      count(last, -1);
      if (keyOf(last) !== keyOf(tag)) continue;
      closers.set(last, tag);
      break;
    }
  }
  return closers;
}

/** For a tag that has no partner. */
function isMarkup(tag: Tag, html: string | undefined, isAlone: boolean): boolean {
  const values = Object.values(tag.attributes);
  if (tag.isTemplate) return isAlone || /icon|check|cross|raw/.test(tag.name);
  if (tag.form === 'whole') return true;
  if (tag.form === 'close') return isAlone || (html !== undefined && !/^(?:head|body|html)$/.test(html));
  if (html)
    return isAlone || (values.some(Boolean) && html !== 'script') || (NEEDS_NO_END.test(html) && values.length === 0);
  return /^[A-Z][a-z]/.test(tag.name) && values.some(Boolean);
}

function holdsWhatFollows({ attributes, isTemplate, name }: Tag, html: string | undefined): boolean {
  if (html) return /^(?:table|details)$/.test(html) || 'hidden' in attributes || /none/.test(attributes.style ?? '');
  return !isTemplate && /^(?:Tab|Accordion|Step)/.test(name);
}
