import { type DocumentSummary, getRevisionText } from '../../../db/queries/documents.ts';
import { FootnoteError } from '../../common/index.ts';
import { termsOf } from '../../language/index.ts';
import type { PlatformContext } from '../../platform/index.ts';
import type { IngestInput } from './input.ts';

interface Version {
  title: string;
  text: string;
}

/** Of a long document, its opening is compared. */
const COMPARED_LENGTH = 100_000;
/** The share of the shorter text's words that the other must have. Under another title, it takes more. */
const LEAST_SHARED = { sameTitle: 0.35, otherTitle: 0.75 };

export function isUnrelated(one: Version, other: Version): boolean {
  const wordsOf = (text: string): Set<string> =>
    new Set(termsOf(text.slice(0, COMPARED_LENGTH)).filter((term) => /\p{L}/u.test(term)));
  const [a, b] = [wordsOf(one.text), wordsOf(other.text)];
  const hasSameTitle = wordsOf(one.title).symmetricDifference(wordsOf(other.title)).size === 0;
  return a.intersection(b).size < LEAST_SHARED[hasSameTitle ? 'sameTitle' : 'otherTitle'] * Math.min(a.size, b.size);
}

/** Two different files can have one name. Warns, or refuses if asked to, when a file has little to do with the one it replaces. */
export async function checkRelated(
  app: PlatformContext,
  { origin, partOf, ifUnrelated, draft }: IngestInput,
  existing: DocumentSummary | undefined,
  fresh: Version,
): Promise<string[]> {
  if (!existing || existing.state === 'withdrawn' || partOf || (origin !== 'upload' && origin !== 'folder')) return [];
  const { id, title, revision } = existing;
  if (!isUnrelated({ title, text: (await getRevisionText(app.db, id, revision)) ?? '' }, fresh)) return [];
  const finding = `This file seems unrelated to “${title}”, which has the same file name.`;
  if (ifUnrelated === 'refuse') throw new FootnoteError('unrelated', `${finding} Replace that one, or keep both.`);
  return [
    draft
      ? `${finding} Publishing this draft would replace it.`
      : `${finding} It has replaced it. To keep both, publish revision ${revision} again and upload this under another name.`,
  ];
}
