import { QUESTION_LEVEL } from './plain-text.ts';
import type { Block, ReadBlock } from './structure.ts';
import { withQuestionEntries } from './tabular/questions.ts';

/** Below every other heading, so that tabs stay under the question or the bold line before them. */
const PANEL_LEVEL = QUESTION_LEVEL + 1;

/**
 * A tab, an accordion's entry or the like: a heading that holds these blocks and nothing after them.
 * `level` is for a label that its author marked as a heading.
 */
export function panel<Content extends ReadBlock>(
  label: string,
  content: Content[],
  level?: number,
): (Content | Block)[] {
  if (!label.trim()) return content;
  level ??= /[?？]$/.test(label) ? QUESTION_LEVEL : PANEL_LEVEL;
  // Done here, since the entries that are made from a table do not inherit its depth.
  const blocks = withQuestionEntries(content) as Block[];
  return [
    { kind: 'heading', level, text: label, opensPanel: true, depth: 1 },
    ...blocks.map((block) => ({ ...block, depth: (block.depth ?? 0) + 1 })),
  ];
}
