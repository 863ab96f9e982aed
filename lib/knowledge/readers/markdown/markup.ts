import { escapeHtml } from '../html/dom.ts';
import { attributesHtml, givenText, htmlNameOf, iconHtml, isTabList, labelOf, roleOf } from './components.ts';
import { HTML_BLOCK, type MarkupElement, type MarkupNode } from './elements.ts';

/** Between two rare signs. They are punctuation, as `<` and `>` are, which decides whether `**` beside them is bold. */
export const MARK = /\u2e45(\d+)\u2e46/g;
export const MARK_CHARACTERS = /[\u2e45\u2e46]/g;
/** In a comment, a mark ends the paragraph before it, as the block that it stands for would. */
export const MARK_OR_BLOCK = /<!--\u2e45(\d+)\u2e46-->|\u2e45(\d+)\u2e46/g;

/** Elements that must stay the direct children of theirs. */
const PART_OF_PARENT = /^(?:summary|caption|col|colgroup|thead|tbody|tfoot|t[dhr]|li|d[dt])$/;
const MARKDOWN_SIGNS = /\n[ \t]*\n|^\s*(?:#{1,6}|[-*+>]|\d+[.)]) |[`*|]|~~|\]\(|\]\[|\b_\S|\\[^\w\s]|<\w+[:@]/m;

export interface Marked {
  html: string;
  /** For a mark that turns out to be in code. */
  source: string;
  isBlock: boolean;
}

/**
 * Keeps Markdown and the markup in it apart, so that each goes to its own reader. In Markdown a mark stands for each tag
 * or block of HTML. In that HTML, an element with `data-markdown` stands for each stretch of Markdown.
 */
export class Markup {
  readonly marked: Marked[] = [];
  readonly stretches: string[] = [];
  /** The text of every `<style>`, which holds for the whole file. */
  css = '';

  markdownOf(nodes: MarkupNode[], parent?: MarkupElement): string {
    return nodes
      .map((node) => {
        if (typeof node === 'string') return node;
        const role = roleOf(node);
        const { source, standsAlone } = node;
        if (isBlock(node)) {
          const mark = this.#mark(this.#htmlOf(node, parent), source.whole, true);
          return standsAlone ? `<!--${mark}-->` : mark;
        }
        if (node.children.length === 0 || node.name === 'svg' || role === 'comment' || role === 'code')
          return this.#mark(this.#htmlOf(node, parent), source.whole);
        const [open, close] = tagsOf(node);
        return this.#mark(open, source.open) + this.markdownOf(node.children, node) + this.#mark(close, source.close);
      })
      .join('');
  }

  #mark(html: string, source: string, isBlock = false): string {
    return `\u2e45${this.marked.push({ html, source, isBlock }) - 1}\u2e46`;
  }

  #htmlOf(element: MarkupElement, parent?: MarkupElement): string {
    const role = roleOf(element);
    const { name, attributes, source } = element;
    const inner = source.whole.slice(source.open.length, source.whole.length - source.close.length);
    if (role === 'icon') return iconHtml(element);
    if (role === 'comment') return `<!--${(attributes[0] ?? inner).replaceAll('--', '—')}-->`;
    if (role === 'code' && !inner.includes('```'))
      return `<pre>${escapeHtml(inner.replace(/^\s*\{`|`\}\s*$/g, ''))}</pre>`;
    if (name === 'style') this.css += inner.replace(/^\s*\{`|`\}\s*$/g, '');
    if (/^(?:head|script|style)$/i.test(name) || isTabList(element)) return '';
    if (name === 'pre') return source.whole;
    const label = role === 'html' ? '' : this.#stretch(labelOf(element, parent));
    const content = (role === 'html' ? '' : this.#stretch(givenText(element))) + this.#contentOf(element);
    const isQuestion = /[?？]$/.test(attributes.title ?? '');
    if (role === 'step') return `<li data-step>${label}${content}</li>`;
    if (role === 'steps') return content.includes('<li data-step>') ? `<ol>${content}</ol>` : content;
    // A card with only a title says no more than a line does.
    if (label && content.trim() && (role === 'panel' || isQuestion))
      return `<details><summary>${label}</summary>${content}</details>`;
    const [open, close] = tagsOf(element);
    if (role === 'html') return open + content + (element.isClosed ? close : '');
    // The title of a set of tabs, or of a link, is not shown.
    return `<div${role === 'hidden' ? ' hidden' : ''}>${/tabs$/i.test(name) ? '' : label}${content}</div>`;
  }

  #contentOf(element: MarkupElement): string {
    const runs: (MarkupElement | MarkupNode[])[] = [];
    for (const child of element.children) {
      const last = runs.at(-1);
      if (typeof child !== 'string' && isPartOfParent(child)) runs.push(child);
      else if (Array.isArray(last)) last.push(child);
      else runs.push([child]);
    }
    const htmlOf = (node: MarkupNode): string =>
      typeof node === 'string'
        ? node.replaceAll('<', '&lt;').replace(/\{(["'`])([^{}]*)\1\}/g, '$2')
        : this.#htmlOf(node, element);
    return runs
      .map((run) => {
        if (!Array.isArray(run)) return htmlOf(run);
        const texts = run.filter((node) => typeof node === 'string' && node.trim()) as string[];
        const isMarkdown = element.isHtml
          ? texts.some((text) => MARKDOWN_SIGNS.test(text))
          : run.some((node) => (typeof node === 'string' ? node.trim() : !isBlock(node)));
        if (!isMarkdown || (element.isHtml && element.name === 'code')) return run.map(htmlOf).join('');
        const words = run.map((node) =>
          typeof node === 'string' ? node : node.source.whole.slice(0, 2000).replace(/<[^<>]*>/g, ' '),
        );
        return this.#stretch(dedent(this.markdownOf(run, element), element), words.join(''));
      })
      .join('');
  }

  /** The element holds the words too, by which the reader of HTML judges it and tells staff if it is hidden. */
  #stretch(markdown: string, words = markdown): string {
    if (!markdown) return '';
    return `<div data-markdown="${this.stretches.push(markdown) - 1}">${escapeHtml(words.slice(0, 2000))}</div>`;
  }
}

const isPartOfParent = (element: MarkupElement): boolean =>
  roleOf(element) === 'step' || PART_OF_PARENT.test(element.isHtml ? element.name : (htmlNameOf(element) ?? ''));

function isBlock(element: MarkupElement): boolean {
  const role = roleOf(element);
  if (role === 'icon') return false;
  if (element.isHtml && HTML_BLOCK.test(element.name)) return true;
  const spansLines = element.standsAlone && /\n\s*\n/.test(element.source.whole);
  if (element.isHtml) return spansLines;
  return (
    element.standsAlone ||
    role === 'panel' ||
    role === 'step' ||
    role === 'html' ||
    element.source.whole.includes('\n\n')
  );
}

function tagsOf(element: MarkupElement): [open: string, close: string] {
  const role = roleOf(element);
  if (role !== 'html') return [role === 'hidden' ? '<span hidden>' : '<span>', '</span>'];
  const name = element.isHtml ? element.name : htmlNameOf(element)!;
  return [`<${name}${attributesHtml(element)}>`, name === 'br' ? '' : `</${name}>`];
}

/** Children are indented as their author pleases, and in a quote each line has its mark. */
function dedent(text: string, parent: MarkupElement): string {
  const lines = text.split('\n');
  const isQuoted =
    lines.length > 1 && /\n\s*>[\s>]*$/.test(parent.source.whole.slice(0, -parent.source.close.length).slice(-100));
  const [first = '', ...rest] = isQuoted ? lines.map((line) => line.replace(/^\s*> ?/, '')) : lines;
  const indent = rest.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return [first.trimStart(), ...rest.map((line) => line.slice(indent))].join('\n');
}
