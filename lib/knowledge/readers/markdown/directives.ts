import { escapeHtml } from '../html/dom.ts';
import { checkDepth, fenceCloser } from './tree.ts';

/** MkDocs: `=== "Label"`, `!!! note "Title"` and `??? faq "Title"`, over indented lines. */
const INDENTED =
  /^(\s*)(?:(===)[!+]{0,2} +(?=["'])|(!!!|\?\?\?)\+? *([a-z][\w-]*(?: [\w-]+){0,4}|(?=")) *)(?:["'](.*)["'])?$/i;
/** VitePress, MyST and others: `::: details Title`, `:::{tab-item} Label` or `/// tab | Label`, up to a bare mark. */
const FENCED = /^(\s*)(:{3,}|\/{3,}) ?\{?([a-z][\w-]*)?\}? ?\|? ?(.*)$/i;
const FOLDS = /^(?:details|dropdown|collapse|tab|tab-item|accordion)$/i;
/** GitBook shows such a block only to those who have signed in. */
const FOR_SOME_VISITORS = /^\{% if visitor\.[^%]*%\}$/;
const MODULE_LINE =
  /^(?:import (?:["']|[\w$*{][^]*?\bfrom ["']|(?:\w+, )?\{[\w, ]*$)|export (?:(?:const|let|var) [\w$]+ ?[=:]|(?:async )?function\b|default [\w$({]+(?:\W|$)(?![a-z]+ )|\{|\* from))/;

interface Open {
  /** What closes its tag. Empty for a callout that is left as it is. */
  end: string;
  /** For one that lasts as long as lines are indented further than this. */
  indent?: number;
}

const indentOf = (line: string): number => /^\s*/.exec(line)![0].replaceAll('\t', '    ').length;

/** Writes as tags the boxes that are marked by lines, and drops MDX's imports and exports. Code is left alone. */
export function withTagsForDirectives(markdown: string): string {
  const output: string[] = [];
  const open: Open[] = [];
  let closer: RegExp | undefined;
  /** While in an import or export, how many of its brackets are open. */
  let brackets: number | undefined;
  let margin = 0;
  const lines = markdown.split('\n');
  for (const [index, line] of lines.entries()) {
    if (closer) {
      if (closer.test(line)) closer = undefined;
      output.push(line);
      continue;
    }
    if (brackets === undefined && MODULE_LINE.test(line.slice(0, 500))) brackets = 0;
    if (brackets !== undefined) {
      const code = line.replace(/"[^"]*"|'[^']*'/g, '');
      brackets += (code.match(/[{([]/g)?.length ?? 0) - (code.match(/[})\]]/g)?.length ?? 0);
      // A bracket that is miscounted must not take the rest of the page.
      const next = lines[index + 1] ?? '';
      if (brackets > 0 ? !line.trim() && /^[#\p{Lu}]/u.test(next) : !/^\s+\S/.test(next)) brackets = undefined;
      continue;
    }
    while (line.trim() && indentOf(line) <= (open.at(-1)?.indent ?? -1)) output.push(open.pop()!.end, '');
    const begin = (space: string, name: string, title: string, indent?: number): void => {
      checkDepth(open.push({ end: `${space}</${name}>`, indent }));
      output.push(`${space}<${name} title="${escapeHtml(title)}">`);
      margin = space.length;
    };
    const short = line.length <= 500 ? line.trimEnd() : '';
    const [isIndented, space = '', isTab, mark, , title = ''] = INDENTED.exec(short) ?? [];
    const [, before = '', fence, name, rest = ''] = FENCED.exec(short) ?? [];
    const isInTabs = open.some(({ end }) => end.endsWith('</Tabs>'));
    if (isIndented) begin(space, isTab ? 'Tab' : mark === '???' ? 'Accordion' : 'Callout', title, indentOf(line));
    else if (fence && name && FOLDS.test(name)) begin(before, 'Accordion', rest.replace(/^["[]|["\]]$/g, ''));
    else if (FOR_SOME_VISITORS.test(short)) begin('', 'Hidden', '');
    else if (/^\{% endif %\}$/.test(short) && open.at(-1)?.end === '</Hidden>') output.push(open.pop()!.end);
    else if (fence && name === 'tabs') begin(before, 'Tabs', '');
    else if (isInTabs && /^\s*(?:==|@tab(?::active)?) \S/.test(line)) {
      // Each lasts until the next, as a tab that is never closed does.
      output.push(`${' '.repeat(margin)}<TabItem label="${escapeHtml(line.trim().replace(/^\S+ /, ''))}">`);
    } else if (fence && name && (fence[0] === '/' || short.includes(`{${name}}`))) begin(before, 'Callout', rest);
    else if (fence && !name && !rest && open.length > 0 && open.at(-1)!.indent === undefined)
      output.push(open.pop()!.end || line);
    else {
      if (fence && name && open.length > 0 && !rest.endsWith(':::')) checkDepth(open.push({ end: '' }));
      closer = fenceCloser(line);
      output.push(line);
    }
  }
  return [...output, ...open.reverse().map(({ end }) => end)].join('\n');
}
