import { fenceCloser } from './tree.ts';

/** A tag of HTML, of JSX, or of a template such as `{% tab %}` and `{{< tab >}}`. Comments are tags named `!`. */
export interface Tag {
  name: string;
  /** A value without a name, as in `{{< tab "Linux" >}}`, is under `0`, and so is a comment's text. */
  attributes: Record<string, string>;
  form: 'open' | 'close' | 'whole';
  isTemplate?: boolean;
  start: number;
  end: number;
}

/** A tag's attributes are looked for this far, so that a stray `<` costs little. */
const MAX_TAG_LENGTH = 5000;
const LANDMARK =
  /^(?=[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?(?:```|~~~)).*|\\[^\n]|`+|<!--|\{\s?\/\*|(?<!\]\()<\/?[A-Za-z]|\{%|\{\{[<%]/gm;
const TEMPLATE_TAG =
  /^(?:\{%-?|\{\{[<%])\s*(\/|end(?=\w))?\s*([a-z][\w/-]*)((?:"[^"]*"|[^"{}]|\{[^%{}]*\})*?)(?:-?%\}\}?|>\}\})/i;
const RAW_TEXT = /^(?:script|style|pre|textarea)$/;

/** The tags of a text that are not in code, in order. It is tolerant, since few real files are valid MDX. */
export function tagsIn(text: string): Tag[] {
  const tags: Tag[] = [];
  const landmarks = new RegExp(LANDMARK);
  /** What is known not to come again, so that it is looked for only once. */
  const absent = new Set<string>();
  const endOf = (closer: string, from: number): number | undefined => {
    const found = absent.has(closer) ? -1 : text.indexOf(closer, from);
    if (found < 0) absent.add(closer);
    return found < 0 ? undefined : found + closer.length;
  };
  for (let match; (match = landmarks.exec(text));) {
    const { 0: mark, index: start } = match;
    const after = landmarks.lastIndex;
    const fence = /^[ \t>\d.)*+-]*(?:```|~~~)/.test(mark) && fenceCloser(mark);
    if (fence) landmarks.lastIndex = endOfFence(text, after, fence);
    else if (mark.startsWith('`'))
      landmarks.lastIndex = after + lengthOfCodeSpan(text.slice(after, after + 1000), mark);
    else if (mark === '<!--' || mark.endsWith('/*')) {
      const closed = endOf(mark === '<!--' ? '-->' : '*/', mark === '<!--' ? start + 2 : after);
      const brace = mark === '<!--' ? '' : /^\s*\}/.exec(text.slice(closed, (closed ?? 0) + 20))?.[0];
      // As in a browser, a comment that opens a line and is never closed hides the rest.
      const end = closed ?? (mark === '<!--' && /^\n?$/.test(text[start - 1] ?? '') ? text.length : undefined);
      if (end === undefined || brace === undefined) continue;
      const comment = text.slice(after, end).replace(/(?:-->|\*\/)$/, '');
      landmarks.lastIndex = end + brace.length;
      tags.push({ name: '!', attributes: { 0: comment }, form: 'whole', start, end: landmarks.lastIndex });
    } else if (/^[<{]/.test(mark)) {
      const tag = mark.startsWith('<') ? angleTag(text, start) : templateTag(text, start);
      if (!tag) continue;
      tags.push(tag);
      landmarks.lastIndex = tag.end;
      const closing = `</${tag.name}>`;
      const rawEnd =
        tag.form === 'open' &&
        RAW_TEXT.test(tag.name) &&
        !/\w $/.test(text.slice(Math.max(0, start - 2), start)) &&
        endOf(closing, tag.end);
      if (rawEnd) landmarks.lastIndex = rawEnd - closing.length;
    }
  }
  return tags;
}

function endOfFence(text: string, from: number, closer: RegExp): number {
  const lines = /\n(.*)/gy;
  lines.lastIndex = from;
  for (let line; (line = lines.exec(text));) if (closer.test(line[1]!)) return lines.lastIndex;
  return text.length;
}

function lengthOfCodeSpan(rest: string, ticks: string): number {
  for (const { 0: found, index } of rest.matchAll(/`+|\n\s*\n/g)) {
    if (found === ticks) return index + ticks.length;
    if (found.startsWith('\n')) break;
  }
  return 0;
}

function angleTag(text: string, start: number): Tag | undefined {
  const [opening, slash, name = ''] = /^<(\/?)([A-Za-z][\w.-]*)(?=[\s/>])/.exec(text.slice(start, start + 80)) ?? [];
  if (!opening) return undefined;
  const { attributes, end } = attributesAt(text, start + opening.length);
  const ending = /^\s*(\/?)\s*>/.exec(text.slice(end, end + 200));
  if (!ending) return undefined;
  return { name, attributes, form: slash ? 'close' : ending[1] ? 'whole' : 'open', start, end: end + ending[0].length };
}

function templateTag(text: string, start: number): Tag | undefined {
  const [whole, closes, name = '', rest = ''] = TEMPLATE_TAG.exec(text.slice(start, start + 1000)) ?? [];
  if (!whole) return undefined;
  const form = closes ? 'close' : rest.trimEnd().endsWith('/') ? 'whole' : 'open';
  return {
    name,
    attributes: attributesAt(rest, 0).attributes,
    form,
    isTemplate: true,
    start,
    end: start + whole.length,
  };
}

function attributesAt(text: string, from: number): Pick<Tag, 'attributes' | 'end'> {
  const attributes: Tag['attributes'] = {};
  const attribute =
    /\s{0,200}(?:([\w:@.#-]+)(?:\s{0,9}=\s{0,9}(?:"([^"]*)"|'([^']*)'|(\{)|((?:[^\s"'<>/]|\/(?!>))+)))?|"([^"\n]*)"|(\{))/y;
  let end = from;
  for (let count = 0, match; count < 100 && ((attribute.lastIndex = end), (match = attribute.exec(text))); count++) {
    const [, name = '0', double, single, brace, bare, unnamed, spread] = match;
    let value = double ?? single ?? bare ?? unnamed ?? '';
    end = attribute.lastIndex;
    if (brace ?? spread) {
      const expression = expressionAt(text.slice(end, end + MAX_TAG_LENGTH));
      if (expression === undefined) break;
      end += expression.length + 1;
      value = /^\s*(["'`])([^"`]*)\1\s*$/.exec(expression)?.[2] ?? `{${expression}}`;
    }
    if (!spread) attributes[name] ??= value;
  }
  return { attributes, end };
}

/** The text up to the brace that closes an expression. */
function expressionAt(rest: string): string | undefined {
  let depth = 1;
  for (const { 0: token, index } of rest.matchAll(/"[^"\n]*"|`[^`]*`|[{}]/g)) {
    if (token === '{') depth++;
    else if (token === '}' && --depth === 0) return rest.slice(0, index);
  }
  return undefined;
}
