import type { Passage } from '../../../db/queries/search.ts';
import { RECORD_MEDIA_TYPE } from '../../../db/schema/documents.ts';
import { subjectsIn } from '../../language/english/subjects.ts';
import { termsOf } from '../../language/index.ts';
import { isListEntry, type Unit } from '../passages/units.ts';

/** What the words of a quote depend on, besides its units. */
export interface Wording {
  question: string;
  /** Titles and headings that tell this answer from a rival one, and so must be shown. */
  telling: string[];
}

interface Place extends Wording {
  /** The passage quoted just before, whose labels the reader has in mind. */
  previous?: Passage;
  /** Whether the heading itself was chosen. */
  hasHeading: boolean;
}

const FRAGMENT_WORDS = 5;

/** Rows, list entries, fragments and a bare yes or no take their meaning from the heading above them. */
function leansOnHeading(first: Unit): boolean {
  const isFragment = first.text.split(' ').length < FRAGMENT_WORDS && /\s|^[\p{sc=Latin}\d]/u.test(first.text);
  return first.kind === 'row' || isListEntry(first) || isFragment || /^(?:Yes|No)[,.!]/.test(first.text);
}

/** "Express shipping: Express shipping costs…" says it twice. */
const opensWith = (quote: string, label: string): boolean => quote.toLowerCase().startsWith(`${label.toLowerCase()} `);

/** The title and headings without which a quote could be taken to be about something else, such as "Pulse 3, Battery:". */
export function labelOver(
  first: Unit,
  quote: string,
  { question, telling, previous, hasHeading }: Place,
): string | undefined {
  const { title, headingPath, mediaType, revisionId } = first.passage;
  const labels = [title, ...headingPath];
  const [said, asked, named] = [new Set(termsOf(quote)), new Set(termsOf(question)), subjectsIn(quote)];
  const earlier = previous?.revisionId === revisionId ? [previous.title, ...previous.headingPath] : [];
  const shown = labels.filter((label, level) => {
    const isNearest = level === labels.length - 1;
    if (first.kind === 'paragraph' && opensWith(quote, label)) return false;
    if (telling.includes(label)) return true;
    if (isNearest && first.kind === 'heading') return false;
    if (isNearest && level > 0 && hasHeading) return true;
    if (earlier[level] === label) return false;
    if (isNearest && (level > 0 ? leansOnHeading(first) : first.kind === 'row')) return true;
    if (level === 0 && mediaType === RECORD_MEDIA_TYPE) return !quote.includes(title);
    const hasUnsaidName = [...subjectsIn(label, labels[level - 1])].some(
      ([kind, names]) => !named.get(kind)?.isSupersetOf(names),
    );
    // The quote answers only by standing under the words that were asked about.
    const hasUnsaidWord = termsOf(label).some((term) => asked.has(term) && !said.has(term));
    // A passage that follows another needs its own label, or it would seem to go on with the first.
    return hasUnsaidName || (isNearest && (hasUnsaidWord || previous !== undefined));
  });
  const label = shown.map((text) => text.replace(/[:：]$/, '')).join(' – ');
  return label && (/[?？.!]$/.test(label) ? label : `${label}:`);
}
