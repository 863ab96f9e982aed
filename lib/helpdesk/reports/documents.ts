import { countCitations } from '../../../db/queries/citations.ts';
import { type DocumentSummary, getRevisionText, listChunks, listDocuments } from '../../../db/queries/documents.ts';
import { getHiddenContent, listRevisions } from '../../../db/queries/revisions.ts';
import type { HiddenContent, RevisionState, Visibility } from '../../../db/schema/documents.ts';
import { FootnoteError, storable } from '../../common/index.ts';
import { type IngestContext, noSuchRevision, requireDocument, whyNotEditable } from '../../knowledge/index.ts';
import { mergeRollups } from '../rollups/rollups.ts';

export interface ListedDocument extends DocumentSummary {
  /** How many answers have cited it. */
  citations: number;
}

interface DocumentQuery {
  limit: number;
  cursor?: string;
  includeWithdrawn: boolean;
  onlyDrafts?: boolean;
  /** Words that must each be in the source or the title. */
  query?: string;
}

export interface DocumentPage {
  documents: ListedDocument[];
  next: string | null;
}

export interface RevisionEntry {
  revision: number;
  state: RevisionState;
  title: string;
  hash: string;
  chunkCount: number;
  warnings: string[];
  /** For a draft, who the document will be for once it is published. */
  visibility: Visibility;
  effectiveFrom: Date | null;
  effectiveUntil: Date | null;
  createdAt: Date;
  publishedAt: Date | null;
}

export interface DocumentDetail extends ListedDocument {
  whyNotEditable: string | null;
  language: string | null;
  text: string;
  hidden: HiddenContent[];
  chunks: { text: string; heading: string; page: number | null }[];
  revisions: RevisionEntry[];
}

/** Counted before reading, so that an answer of a moment ago shows. */
const RECENT_ANSWERS = 250;

async function withCitations(app: IngestContext, documents: DocumentSummary[]): Promise<ListedDocument[]> {
  await mergeRollups(app, RECENT_ANSWERS);
  const counts = await countCitations(
    app.db,
    documents.map(({ id }) => id),
  );
  return documents.map((document) => ({ ...document, citations: counts.get(document.id) ?? 0 }));
}

export async function pageOfDocuments(
  app: IngestContext,
  { limit, cursor, query, ...which }: DocumentQuery,
): Promise<DocumentPage> {
  const after = cursor && storable(Buffer.from(cursor, 'base64url').toString());
  if (after !== undefined && Buffer.from(after).toString('base64url') !== cursor) {
    throw new FootnoteError('invalid_request', 'cursor is not valid. Pass the `next` of the previous page unchanged.');
  }
  const found = await listDocuments(app.db, app.now(), {
    ...which,
    limit: limit + 1,
    after,
    words: query?.split(/\s+/),
  });
  const documents = await withCitations(app, found.slice(0, limit));
  return { documents, next: found.length > limit ? Buffer.from(documents.at(-1)!.source).toString('base64url') : null };
}

/** The document as it was read and split: the revision in force, or the one asked for. */
export async function getDocument(app: IngestContext, id: string, revision?: number): Promise<DocumentDetail> {
  const summary = await requireDocument(app, id);
  const number = revision ?? summary.revision;
  const text = await getRevisionText(app.db, id, number);
  if (text === undefined) throw noSuchRevision();
  const chunks = await listChunks(app.db, summary, number, app.now());
  const revisions = await listRevisions(app.db, id);
  const { id: revisionId, language } = revisions.find((entry) => entry.number === number)!;
  const hidden = await getHiddenContent(app.db, revisionId);
  // Programs have always found speaker notes in `text`, which only staff can read.
  const notes = hidden.find(({ kind, included }) => kind === 'notes' && !included)?.items ?? [];
  return {
    ...(await withCitations(app, [summary]))[0]!,
    whyNotEditable: await whyNotEditable(app, summary),
    revision: number,
    language,
    text: [text, ...notes.map((note) => `Speaker notes, left out of answers (${note.place}):\n${note.text}`)].join(
      '\n\n',
    ),
    hidden,
    chunks: chunks.map(({ text, headingPath, page }) => ({ text, heading: headingPath.join(' > '), page })),
    revisions: revisions.map((entry) => ({
      revision: entry.number,
      state: entry.state,
      title: entry.title,
      hash: entry.hash,
      chunkCount: entry.chunkCount,
      warnings: entry.warnings,
      visibility: entry.attributes.visibility ?? summary.visibility,
      effectiveFrom: entry.effectiveFrom,
      effectiveUntil: entry.effectiveUntil,
      createdAt: entry.createdAt,
      publishedAt: entry.publishedAt,
    })),
  };
}
