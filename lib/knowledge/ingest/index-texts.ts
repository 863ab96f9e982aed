import { driverError, FOREIGN_KEY_VIOLATION } from '../../../db/errors.ts';
import {
  addSearchTexts,
  type AnalysedText,
  findSearchTextIds,
  findUnusedSearchTexts,
  removeUnusedSearchTexts,
} from '../../../db/queries/keyword-index.ts';
import type { NewChunk } from '../../../db/queries/revisions.ts';
import { getSetting, putSetting } from '../../../db/queries/settings.ts';
import { isFootnoteError, type JobControl } from '../../common/index.ts';
import type { PlatformContext } from '../../platform/index.ts';
import type { IngestContext } from '../context.ts';
import { embedMissingTexts } from '../search/vector-index.ts';
import { enrich } from './enrich.ts';
import type { ParsedDocument } from './parse.ts';

/** Short transactions, so that questions get their turn on the embedded database. */
const TEXTS_PER_TRANSACTION = 24;
const ENRICHED_AT_ONCE = 4;

/** Longer than an ingest takes between indexing a text and publishing it. */
const ABANDONED_AFTER_MS = 6 * 3_600_000;
const SWEEP = 'lastTextSweep';

/** Points chunks at their indexed texts. */
export type Linker = (chunks: ParsedDocument['chunks']) => NewChunk[];

/** Deleting another document can erase a text that the two share, before this one takes it into use. */
class TextErasedError extends Error {}

function textErased(): never {
  throw new TextErasedError('A search text was erased while its document was stored.');
}

/**
 * Indexes every text, which is the part that can fail, and only then calls `store`. Nothing answers from a text until a
 * published chunk points at it. A failure erases what it leaves, but a shutdown does not, since the job will be resumed.
 */
export async function withIndexedTexts<Result>(
  app: IngestContext,
  documents: Pick<ParsedDocument, 'chunks'>[],
  control: JobControl,
  store: (link: Linker, embedded: number) => Promise<Result>,
): Promise<Result> {
  const texts = documents.flatMap(({ chunks }) => chunks.map(({ searchText }) => searchText));
  const attempt = async (): Promise<Result> => {
    const { idByHash, embedded } = await indexTexts(app, texts, control);
    control.signal?.throwIfAborted();
    const link: Linker = (chunks) =>
      chunks.map(({ searchText, ...chunk }) => ({
        ...chunk,
        searchTextId: idByHash.get(searchText.hash) ?? textErased(),
      }));
    const result = await store(link, embedded);
    await app.vacuum(embedded);
    return result;
  };
  try {
    // A text that goes even later, after its id was read, fails its chunk's foreign key instead.
    return await attempt().catch((error) => {
      if (error instanceof TextErasedError || driverError(error).code === FOREIGN_KEY_VIOLATION) return attempt();
      throw error;
    });
  } catch (error) {
    if (isFootnoteError(control.signal?.aborted ? control.signal.reason : error)) {
      await findSearchTextIds(
        app.db,
        texts.map(({ hash }) => hash),
      )
        .then((ids) => removeUnusedSearchTexts(app.db, [...ids.values()]))
        .catch((err) => app.log.warn({ err }, 'The text of a failed ingest is left for the next sweep.'));
    }
    throw error;
  }
}

/** Erases what a crash has left: texts that were there at the last sweep, and that no chunk uses yet. */
export async function eraseAbandonedTexts({ db, now }: PlatformContext): Promise<void> {
  const last = ((await getSetting(db, SWEEP)) ?? { at: 0, newest: 0 }) as { at: number; newest: number };
  if (now().getTime() - last.at < ABANDONED_AFTER_MS) return;
  const { ids, newest } = await findUnusedSearchTexts(db, last.newest);
  if (ids.length > 0) await removeUnusedSearchTexts(db, ids);
  await putSetting(db, SWEEP, { at: now().getTime(), newest });
}

/** Gives each text its postings and its vector, unless it has them. */
async function indexTexts(
  app: IngestContext,
  texts: AnalysedText[],
  control: JobControl,
): Promise<{ idByHash: Map<string, number>; embedded: number }> {
  const { ENRICH_CHUNKS } = app.config;
  const byHash = new Map(texts.map((text) => [text.hash, text]));
  const known = await findSearchTextIds(app.db, [...byHash.keys()]);
  const fresh = [...byHash.values()].filter(({ hash }) => !known.has(hash));
  const step = ENRICH_CHUNKS ? ENRICHED_AT_ONCE : TEXTS_PER_TRANSACTION;
  for (let start = 0; start < fresh.length; start += step) {
    control.signal?.throwIfAborted();
    const batch = fresh.slice(start, start + step);
    const enriched = ENRICH_CHUNKS ? await Promise.all(batch.map((text) => enrich(app, text, control.signal))) : batch;
    await app.telemetry.stage('index', () => addSearchTexts(app.db, enriched));
  }
  const idByHash = fresh.length > 0 ? await findSearchTextIds(app.db, [...byHash.keys()]) : known;
  // Asked for only now: a change of embedder that has finished by now did not see these texts.
  const index = await app.vectorIndexes.active();
  return {
    idByHash,
    embedded: await app.telemetry.stage('embed', () =>
      embedMissingTexts(app.db, index, { ...control, among: [...idByHash.values()] }),
    ),
  };
}
