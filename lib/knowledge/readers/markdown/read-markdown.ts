import { Hidden } from '../hidden-content.ts';
import { Styles } from '../html/styles.ts';
import type { Block } from '../structure.ts';
import { blocksOf, type Reading } from './blocks.ts';
import { withTagsForDirectives } from './directives.ts';
import { elementsOf } from './elements.ts';
import { frontMatterOf } from './front-matter.ts';
import { MARK_CHARACTERS, Markup } from './markup.ts';
import { checkNesting, definedLabels, parseMarkdown } from './tree.ts';

export function readMarkdown(
  markdown: string,
  hidden = new Hidden(),
): { title?: string; blocks: Block[]; warnings: string[] } {
  const { body, title, isDraft } = frontMatterOf(markdown.replace(MARK_CHARACTERS, ''));
  if (isDraft && !hidden.admits('drafts', title || body.trim().split('\n', 1)[0]!.replace(/^#+ /, '')))
    return { title, blocks: [], warnings: [] };
  checkNesting(body);
  const markup = new Markup();
  const labels = definedLabels(body);
  const nodes = parseMarkdown(markup.markdownOf(elementsOf(withTagsForDirectives(body))), labels);
  const reading: Reading = {
    hidden,
    warnings: new Set(),
    marked: markup.marked,
    styles: new Styles(markup.css),
    place: '',
    embedded({ attribs }) {
      // Taken out, so that no markup can have a stretch read within itself.
      const index = Number(attribs['data-markdown']);
      const stretch = markup.stretches[index];
      if (!stretch) return undefined;
      markup.stretches[index] = '';
      checkNesting(stretch);
      return parseMarkdown(stretch, labels, true).flatMap((node) => blocksOf(node, reading));
    },
  };
  // Under real headings, a line that ends in a colon introduces what follows.
  const labelsAreHeadings = !nodes.some((node) => node.type === 'heading' && node.depth > 1);
  const blocks = nodes.flatMap((node) => blocksOf(node, reading, labelsAreHeadings));
  const [first] = blocks;
  const opening = first?.kind === 'heading' && first.level === 1 ? first.text : undefined;
  return { title: title || opening, blocks, warnings: [...reading.warnings] };
}
