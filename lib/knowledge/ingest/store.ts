import { listParts } from '../../../db/queries/documents.ts';
import { removeUnusedSearchTexts } from '../../../db/queries/keyword-index.ts';
import {
  insertDraft,
  listRevisions,
  lockDocumentBySource,
  type NewRevision,
  replaceContent,
  type RevisionSummary,
  applyAttributes,
  setProvenance,
} from '../../../db/queries/revisions.ts';
import type { Database } from '../../../db/types.ts';
import { FootnoteError, type JobControl } from '../../common/index.ts';
import type { IngestContext } from '../context.ts';
import { type Linker, withIndexedTexts } from './index-texts.ts';
import { type IngestInput, type IngestResult, READER_VERSION } from './input.ts';
import type { ParsedDocument } from './parse.ts';
import { publishDraft, withdrawWithParts } from './publish.ts';

export interface Submission {
  input: IngestInput;
  hash: string;
  parsed: ParsedDocument;
  /** For a ZIP or a catalogue: the sources of its parts, and how many chunks they hold. */
  parts?: { sources: Set<string>; chunkCount: number };
}

/** A larger catalogue changes in several steps, so that questions get their turn on the embedded database. */
const DOCUMENTS_PER_TRANSACTION = 200;

/** Swaps the revisions in, once all their texts are indexed. */
export function storeRevisions(
  app: IngestContext,
  submissions: Submission[],
  control: JobControl,
): Promise<IngestResult> {
  const documents = submissions.map(({ parsed }) => parsed);
  return withIndexedTexts(app, documents, control, async (link, embedded) => {
    let last: IngestResult | undefined;
    const replaced: number[] = [];
    for (let start = 0; start < submissions.length; start += DOCUMENTS_PER_TRANSACTION) {
      const commitSome = async (tx: Database): Promise<void> => {
        for (const one of submissions.slice(start, start + DOCUMENTS_PER_TRANSACTION))
          last = await commit(app, tx, one, link, replaced);
      };
      await app.telemetry.stage('publish', () => app.db.transaction(commitSome));
    }
    if (replaced.length > 0) await removeUnusedSearchTexts(app.db, replaced);
    return { ...last!, embedded };
  });
}

/** Whether reading the same bytes now would give what the revision has. */
export const isReadAlike = ({ readerVersion, reading }: RevisionSummary, { include = [] }: IngestInput): boolean =>
  readerVersion === READER_VERSION && new Set(reading.include).symmetricDifference(new Set(include)).size === 0;

/** What a revision keeps of a reading. */
export function contentOf(
  parsed: ParsedDocument,
): Pick<NewRevision, keyof Omit<ParsedDocument, 'chunks'> | 'chunkCount' | 'readerVersion'> {
  const { title, qualifier = null, language = null, mediaType, text, warnings, hidden = [], chunks } = parsed;
  return {
    title,
    qualifier,
    language,
    mediaType,
    text,
    warnings,
    hidden,
    chunkCount: chunks.length,
    readerVersion: READER_VERSION,
  };
}

const sameDates = (revision: RevisionSummary, input: IngestInput): boolean =>
  revision.effectiveFrom?.getTime() === input.effectiveFrom?.getTime() &&
  revision.effectiveUntil?.getTime() === input.effectiveUntil?.getTime();

/** The revision that sending this input would only repeat. `revisions` is newest first. */
export function findRepeated(
  revisions: RevisionSummary[],
  input: IngestInput,
  hash: string,
): RevisionSummary | undefined {
  const latest = input.draft
    ? revisions.slice(0, 1).find(({ state }) => state === 'draft')
    : revisions
        .filter(({ state }) => state === 'published')
        .toSorted((a, b) => b.publishedAt!.getTime() - a.publishedAt!.getTime())
        // Revisions with an end date are passing exceptions: they do not replace the standing one.
        .find((revision) => sameDates(revision, input) || !revision.effectiveUntil);
  return latest?.hash === hash && sameDates(latest, input) ? latest : undefined;
}

export function resultOf(
  { documentId, number, chunkCount, warnings }: RevisionSummary,
  changed: boolean,
): IngestResult {
  return { documentId, revision: number, chunkCount, changed, embedded: 0, warnings };
}

/** Adds to `replaced` the search texts that a revision no longer uses. */
async function commit(
  app: IngestContext,
  tx: Database,
  submission: Submission,
  link: Linker,
  replaced: number[],
): Promise<IngestResult> {
  const { input, hash, parsed, parts } = submission;
  const { source, origin, partOf = null, url, metadata, visibility, effectiveFrom, effectiveUntil, receivedAt } = input;
  const attributes = { metadata, visibility };
  const documentId = await lockDocumentBySource(tx, { source, origin, partOf }, app.now());
  // Read under the lock, so that revisions take effect in the order they commit.
  const now = app.now();
  const revisions = await listRevisions(tx, documentId);

  const content = {
    ...contentOf(parsed),
    ...(parts && { chunkCount: parts.chunkCount }),
    url,
    reading: { include: input.include, charset: input.charset },
  };
  /** The same bytes, read by newer readers or with other hidden content, stay the same revision. */
  async function refreshed(revision: RevisionSummary): Promise<RevisionSummary> {
    if (isReadAlike(revision, input)) return revision;
    for (const id of await replaceContent(tx, revision.id, content, link(parsed.chunks))) replaced.push(id);
    return { ...revision, chunkCount: content.chunkCount, warnings: content.warnings };
  }

  const repeated = findRepeated(revisions, input, hash);
  if (repeated) {
    // The same content can still be given new metadata, or another audience.
    if (!input.draft && (metadata || visibility)) await applyAttributes(tx, repeated, attributes, now);
    return resultOf(await refreshed(repeated), !isReadAlike({ ...repeated, readerVersion: READER_VERSION }, input));
  }
  if (
    receivedAt &&
    revisions.some((other) => other.state === 'published' && other.createdAt > receivedAt && sameDates(other, input))
  ) {
    throw new FootnoteError(
      'conflict',
      'A newer version of this document arrived while this one waited, and stays in force.',
    );
  }

  const waiting = findRepeated(revisions, { ...input, draft: true }, hash);
  const stored = { documentId, hash, original: Buffer.from(input.bytes), attributes, effectiveFrom, effectiveUntil };
  const draft = waiting
    ? await refreshed(waiting)
    : await insertDraft(tx, { ...content, ...stored, createdAt: receivedAt ?? now }, link(parsed.chunks));
  if (input.draft) return resultOf(draft, true);

  await publishDraft(
    tx,
    { ...draft, attributes: { ...draft.attributes, ...(metadata && { metadata }), ...(visibility && { visibility }) } },
    now,
  );
  await setProvenance(tx, documentId, { origin, partOf });
  // A passing version of a ZIP or catalogue leaves the parts that it does not mention.
  const dropped = effectiveUntil
    ? []
    : (await listParts(tx, source)).filter((part) => !parts?.sources.has(part.source));
  for (const part of dropped)
    await withdrawWithParts(tx, part, effectiveFrom && effectiveFrom > now ? effectiveFrom : now);
  return resultOf(draft, true);
}
