import { type AnalysedText, addSearchTexts, findSearchTextIds } from '../../../db/queries/keyword-index.ts';
import type { JobControl } from '../../common/index.ts';
import type { IngestContext } from '../context.ts';
import { embedMissingTexts } from '../search/vector-index.ts';
import { enrich } from './enrich.ts';

/** Short transactions, so that questions get their turn on the embedded database. */
const TEXTS_PER_TRANSACTION = 24;
const ENRICHED_AT_ONCE = 4;

export interface IndexedTexts {
  idByHash: Map<string, number>;
  embedded: number;
}

/**
 * Gives each text its postings and its vector. Nothing answers from them until a published chunk
 * points at them, and what a failed ingest got done is not repeated by the next.
 */
export async function indexTexts(
  app: IngestContext,
  texts: AnalysedText[],
  control: JobControl,
): Promise<IndexedTexts> {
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
