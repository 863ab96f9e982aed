import { createHash } from 'node:crypto';
import type { AnalysedText } from '../../../db/queries/keyword-index.ts';
import type { Passage } from '../../../db/queries/search.ts';
import { truncate } from '../../common/index.ts';
import { analyse, baseLanguage, stemmingOf } from '../../language/index.ts';

const MAX_LABEL_BYTES = 200;

export type Placed = Pick<Passage, 'title' | 'headingPath'>;

/** A heading without its "Q:" or its closing colon. */
export const headingName = (heading: string): string => heading.replace(/^(?:Q\d*|Question) ?: | ?[:：]$/g, '');

/** Where a text stands: its document's title and its nearest headings, short enough to leave it room. */
export function labelOf({ title, headingPath }: Placed): string {
  const names = [title, ...headingPath.slice(-2)].filter(Boolean);
  const label = (): string => names.join(' > ');
  while (Buffer.byteLength(label()) > MAX_LABEL_BYTES) {
    const longest = names.indexOf(names.reduce((a, b) => (b.length > a.length ? b : a)));
    names[longest] = truncate(names[longest]!, Math.floor(names[longest]!.length * 0.9));
  }
  return label();
}

/** The text that a chunk is embedded, indexed and reranked by. */
export function searchTextOf(chunk: Placed & Pick<Passage, 'text' | 'spans'>): string {
  const label = labelOf(chunk);
  const repeatsLabel = (text: string): boolean => label.includes(headingName(text));
  const firstNew = chunk.spans.find(
    ({ kind, start, end }) => kind !== 'heading' || !repeatsLabel(chunk.text.slice(start, end)),
  );
  return `${label}\n${firstNew ? chunk.text.slice(firstNew.start) : ''}`.trim();
}

export function analyseText(content: string, language?: string | null): AnalysedText {
  const occurrences = Map.groupBy(analyse(content, language), ({ term }) => term);
  return {
    // The same words have other terms under another stemmer.
    hash: createHash('sha256')
      .update(language && stemmingOf(language) ? `${baseLanguage(language)}\0${content}` : content)
      .digest('hex'),
    language,
    content,
    terms: [...occurrences].map(([term, words]) => ({ term, spelling: words[0]!.spelling, frequency: words.length })),
  };
}
