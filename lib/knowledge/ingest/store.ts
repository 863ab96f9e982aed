import { driverError, FOREIGN_KEY_VIOLATION } from '../../../db/errors.ts';
import { listParts } from '../../../db/queries/documents.ts';
import {
  insertDraft,
  listRevisions,
  lockDocumentBySource,
  type RevisionSummary,
  applyAttributes,
  setProvenance,
} from '../../../db/queries/revisions.ts';
import type { Database } from '../../../db/types.ts';
import { FootnoteError, type JobControl } from '../../common/index.ts';
import type { IngestContext } from '../context.ts';
import { indexTexts } from './index-texts.ts';
import type { IngestInput, IngestResult } from './input.ts';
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

/** Deleting another document can erase a text that the two share, before this one takes it into use. */
class TextErasedError extends Error {}

function textErased(): never {
  throw new TextErasedError('A search text was erased while its document was stored.');
}

/** Indexes every text first, which is the part that can fail, and only then swaps the revisions. */
export async function storeRevisions(
  app: IngestContext,
  submissions: Submission[],
  control: JobControl,
): Promise<IngestResult> {
  const attempt = async (): Promise<IngestResult> => {
    const texts = submissions.flatMap(({ parsed }) => parsed.chunks.map(({ searchText }) => searchText));
    const { idByHash, embedded } = await indexTexts(app, texts, control);
    control.signal?.throwIfAborted();
    let last: IngestResult | undefined;
    for (let start = 0; start < submissions.length; start += DOCUMENTS_PER_TRANSACTION) {
      const commitSome = async (tx: Database): Promise<void> => {
        for (const one of submissions.slice(start, start + DOCUMENTS_PER_TRANSACTION))
          last = await commit(app, tx, one, idByHash);
      };
      await app.telemetry.stage('publish', () => app.db.transaction(commitSome));
    }
    await app.vacuum(embedded);
    return { ...last!, embedded };
  };
  // A text that goes even later, after its id was read, fails its chunk's foreign key instead.
  return attempt().catch((error) => {
    if (error instanceof TextErasedError || driverError(error).code === FOREIGN_KEY_VIOLATION) return attempt();
    throw error;
  });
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

async function commit(
  app: IngestContext,
  tx: Database,
  submission: Submission,
  idByHash: Map<string, number>,
): Promise<IngestResult> {
  const { input, hash, parsed, parts } = submission;
  const { source, origin, partOf = null, url, metadata, visibility, effectiveFrom, effectiveUntil, receivedAt } = input;
  const attributes = { metadata, visibility };
  const documentId = await lockDocumentBySource(tx, { source, origin, partOf }, app.now());
  // Read under the lock, so that revisions take effect in the order they commit.
  const now = app.now();
  const revisions = await listRevisions(tx, documentId);

  const repeated = findRepeated(revisions, input, hash);
  if (repeated) {
    // The same content can still be given new metadata, or another audience.
    if (!input.draft && (metadata || visibility)) await applyAttributes(tx, repeated, attributes, now);
    return resultOf(repeated, false);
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

  const { title, mediaType, text, warnings, chunks } = parsed;
  const content = {
    title,
    mediaType,
    text,
    warnings,
    url,
    hash,
    original: Buffer.from(input.bytes),
    chunkCount: parts?.chunkCount ?? chunks.length,
  };
  const draft =
    findRepeated(revisions, { ...input, draft: true }, hash) ??
    (await insertDraft(
      tx,
      { ...content, documentId, attributes, effectiveFrom, effectiveUntil, createdAt: receivedAt ?? now },
      chunks.map(({ searchText, ...chunk }) => ({
        ...chunk,
        searchTextId: idByHash.get(searchText.hash) ?? textErased(),
      })),
    ));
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
