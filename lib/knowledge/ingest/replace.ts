import { isDeepStrictEqual } from 'node:util';
import { removeUnusedSearchTexts } from '../../../db/queries/keyword-index.ts';
import { findRevision } from '../../../db/queries/rereading.ts';
import { lockDocument, type NewRevision, replaceContent, type RevisionSummary } from '../../../db/queries/revisions.ts';
import type { JobControl } from '../../common/index.ts';
import type { IngestContext } from '../context.ts';
import { withIndexedTexts } from './index-texts.ts';
import type { ParsedDocument } from './parse.ts';

export interface Replacement extends Pick<ParsedDocument, 'chunks'> {
  /** As it was when the new content was worked out. */
  revision: RevisionSummary;
  content: Partial<NewRevision>;
}

const basisOf = ({ readerVersion, reading }: RevisionSummary): unknown => ({ readerVersion, reading });

/** Changes what revisions say, each in one step, and erases the text that they no longer use. */
export function replaceInPlace(app: IngestContext, replacements: Replacement[], control: JobControl): Promise<void> {
  return withIndexedTexts(app, replacements, control, async (link) => {
    const unused: number[][] = [];
    for (const { revision, content, chunks } of replacements) {
      await app.db.transaction(async (tx) => {
        await lockDocument(tx, revision.documentId);
        const stored = await findRevision(tx, revision.id);
        // Staff may have taken hidden content out meanwhile, and an older reading would put it back.
        if (stored && isDeepStrictEqual(basisOf(stored), basisOf(revision)))
          unused.push(await replaceContent(tx, revision.id, content, link(chunks)));
      });
    }
    const offered = replacements.flatMap(({ chunks }) => link(chunks).map(({ searchTextId }) => searchTextId));
    await removeUnusedSearchTexts(app.db, [...unused.flat(), ...offered]);
  });
}
