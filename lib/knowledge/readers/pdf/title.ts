import { LABEL_LEVEL } from '../plain-text.ts';
import type { Block } from '../structure.ts';

const LONGEST_TITLE = 200;
/** What programs write when the author gave no title. */
const PLACEHOLDER =
  /^\W*(?:untitled|anonymous|unknown|unspecified|none|title|about:blank|(?:powerpoint )?presentation|document|slide|book|layout|sheet)[\W\d]*$|^(?:microsoft \w+|untitled)\b|\.[a-z][a-z\d]{1,3}$|:\/\/|\\|^\S*[_\d]\S*$/i;
const NUMBERED_PART = /^(?:chapter|part|section) [\divx]+$/i;

/** The most prominent heading at the start of the first page, or else the title in the metadata. */
export function titleOf(blocks: Block[], metadataTitle: unknown): string | undefined {
  const headings = blocks.filter((block) => block.kind === 'heading').filter(({ text }) => !NUMBERED_PART.test(text));
  const opening = blocks.slice(0, 6).filter(({ page }) => page === blocks[0]!.page);
  const [best] = headings
    .filter((heading) => opening.includes(heading) && heading.level < LABEL_LEVEL)
    .sort((a, b) => a.level - b.level);
  const stated = typeof metadataTitle === 'string' ? metadataTitle.trim() : '';
  const sane =
    stated.length <= LONGEST_TITLE && /\p{L}{2}/u.test(stated) && !PLACEHOLDER.test(stated) ? stated : undefined;
  // A heading with peers names only its own section.
  const hasPeers = headings.some((other) => other !== best && other.level <= (best?.level ?? 0));
  if (best && !hasPeers) return best.text;
  return sane ?? (best?.level === 1 && best === blocks[0] ? best.text : undefined);
}
