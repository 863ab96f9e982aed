import {
  findRevision,
  listOutdatedRevisionIds,
  listRecordsOf,
  recountArchive,
  type SourcedRevision,
  updateRevision,
} from '../../../db/queries/rereading.ts';
import { getOriginal, listRevisions } from '../../../db/queries/revisions.ts';
import { FootnoteError, isFootnoteError, type JobControl, sum } from '../../common/index.ts';
import { type PlatformContext, submitIfDue } from '../../platform/index.ts';
import type { IngestContext } from '../context.ts';
import { followLanguages } from '../search/reembed.ts';
import { hashContent, READER_VERSION, sourceOfRecord } from './input.ts';
import { qualified, requalify } from './namesakes.ts';
import type { FileToParse, ParsedDocument, ParsedFile } from './parse.ts';
import { readFile } from './read-file.ts';
import { type Replacement, replaceInPlace } from './replace.ts';
import { withSearchTexts } from './search-texts.ts';
import { contentOf } from './store.ts';

const SUBJECT = 'Stored documents';
const AT_A_TIME = 100_000;

/** Queues the job if any revision was made by older readers. */
export async function requestRereading(app: PlatformContext): Promise<string | undefined> {
  const [outdated] = await listOutdatedRevisionIds(app.db, READER_VERSION, app.now(), 1);
  return outdated && submitIfDue(app, { kind: 'reread', subject: SUBJECT, input: {} });
}

/** Each revision is done in one step, so a job that is cut off goes on where it was. */
export async function rereadOutdated(
  app: IngestContext,
  { signal, onProgress }: JobControl,
): Promise<{ reread: number }> {
  const ids = await listOutdatedRevisionIds(app.db, READER_VERSION, app.now(), AT_A_TIME);
  let failure: FootnoteError | undefined;
  for (const [done, id] of ids.entries()) {
    signal?.throwIfAborted();
    onProgress?.(done, ids.length);
    // A vision model that is down must not hold up the files that need none.
    await rereadRevision(app, id, { signal }).catch((error) => {
      if (!isFootnoteError(error) || signal?.aborted) throw error;
      failure = error;
    });
  }
  await followLanguages(app);
  if (failure)
    throw new FootnoteError(failure.code, `Some documents will be tried again in an hour. ${failure.message}`);
  return { reread: ids.length };
}

/** Reads a revision again from its original bytes, if it is outdated. It keeps its id, number, dates and audience. */
export async function rereadRevision(app: IngestContext, id: string, control: JobControl = {}): Promise<void> {
  const revision = await findRevision(app.db, id);
  if (!revision || revision.readerVersion >= READER_VERSION) return;
  const { partOf, url, title, mediaType, warnings } = revision;
  const keepAsItIs = (...added: string[]): Promise<void> =>
    updateRevision(app.db, id, { readerVersion: READER_VERSION, warnings: [...new Set([...warnings, ...added])] });
  // A picture hides nothing, and reading it again would cost money or give a worse text.
  if (mediaType.startsWith('image/') && warnings.some((warning) => warning.includes('vision model')))
    return keepAsItIs();

  const file = await fileOf(app, revision);
  let parsed: ParsedFile;
  try {
    const read = await readFile(app, file, control);
    if ('archived' in read) return await keepAsItIs();
    parsed = await qualified(app, revision, read.parsed);
  } catch (error) {
    if (!isFootnoteError(error) || error.status >= 500 || control.signal?.aborted) throw error;
    if (error.code !== 'empty')
      return keepAsItIs(`This could not be read again, and answers as before. ${error.message}`);
    // All that it said was hidden, or a placeholder.
    parsed = { title, mediaType, text: '', warnings: [error.message], chunks: [] };
  }
  const { ofRecords, chunks, chunkCount } = await shareOut(app, revision, parsed);
  const hash = url && !file.title ? hashContent(parsed.text, parsed.title) : revision.hash;
  const own = { revision, content: { ...contentOf(parsed), hash, chunkCount }, chunks };
  await replaceInPlace(app, [...ofRecords, own], control);
  await requalify(app, parsed.title);
  if (partOf) await recountArchive(app.db, partOf, app.now());
}

async function fileOf(app: IngestContext, revision: SourcedRevision): Promise<FileToParse> {
  const { id, source: name, origin, hash, url, mediaType, reading } = revision;
  const bytes = await getOriginal(app.db, id);
  // A title is part of the hash only where it was sent with the text, as by the editor.
  const title =
    hash === hashContent(bytes, revision.title) || (!url && hash !== hashContent(bytes)) ? revision.title : undefined;
  const isProse = mediaType === 'text/plain' || mediaType === 'text/markdown';
  const isText = isProse && (title !== undefined || origin === 'text' || origin === 'curated');
  return { name, bytes, title, isText, url: url ?? undefined, ...reading };
}

/**
 * Gives each stored record of a catalogue its new reading, and empties one that is no longer read, such as a draft.
 * A record that has no document yet answers as part of the file, until the file is next uploaded.
 */
async function shareOut(
  app: IngestContext,
  revision: SourcedRevision,
  parsed: ParsedFile,
): Promise<{ ofRecords: Replacement[]; chunks: ParsedDocument['chunks']; chunkCount: number }> {
  const { source, documentId, number } = revision;
  const stored = await listRecordsOf(app.db, source, revision);
  const unplaced = new Map(parsed.records?.map((record) => [sourceOfRecord(source, record.key), record]));
  const chunkCount = sum([parsed, ...unplaced.values()].map(({ chunks }) => chunks.length));
  // An unchanged record is shared with the next revision of its catalogue, whose reading counts.
  const later = stored.length > 0 ? (await listRevisions(app.db, documentId)).filter((one) => one.number > number) : [];
  const next = later.findLast(({ state }) => (state === 'draft') === (revision.state === 'draft'));
  const shared = new Set(next && (await listRecordsOf(app.db, source, next)).map(({ id }) => id));

  const ofRecords = stored.flatMap((part): Replacement[] => {
    const record = unplaced.get(part.source);
    unplaced.delete(part.source);
    if (shared.has(part.id)) return [];
    if (!record) {
      const warnings = [`This is left out of ${source}, whose page says why, and does not answer.`];
      return [{ revision: part, content: { text: '', chunkCount: 0, warnings }, chunks: [] }];
    }
    const original = Buffer.from(JSON.stringify(record.metadata));
    const content = { ...contentOf(record), url: record.url, original, hash: hashContent(original, record.text) };
    return [{ revision: part, content, chunks: record.chunks }];
  });
  let sections = (parsed.chunks.at(-1)?.section ?? -1) + 1;
  const inFile = [...unplaced.values()].flatMap(({ title, chunks }) => {
    const first = sections;
    sections += (chunks.at(-1)?.section ?? -1) + 1;
    return chunks.map((chunk) => ({
      ...chunk,
      section: first + chunk.section,
      headingPath: [title, ...chunk.headingPath],
    }));
  });
  return { ofRecords, chunks: [...parsed.chunks, ...withSearchTexts(parsed, inFile)], chunkCount };
}
