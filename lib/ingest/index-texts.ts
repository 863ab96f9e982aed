import { type AnalysedText, addSearchTexts, findSearchTextIds } from '../../db/queries/keyword-index.ts';
import type { Footnote } from '../app/footnote.ts';
import { embedMissingTexts } from '../search/vector-index.ts';

/** Short transactions, so that questions get their turn on the embedded database. */
const TEXTS_PER_TRANSACTION = 24;

export interface IndexedTexts {
  idByHash: Map<string, number>;
  embedded: number;
}

/**
 * Gives each text its postings and its vector. Nothing answers from them until a published chunk
 * points at them, and what a failed ingest got done is not repeated by the next.
 */
export async function indexTexts(app: Footnote, texts: AnalysedText[]): Promise<IndexedTexts> {
  const byHash = new Map(texts.map((text) => [text.hash, text]));
  const known = await findSearchTextIds(app.db, [...byHash.keys()]);
  const fresh = [...byHash.values()].filter(({ hash }) => !known.has(hash));
  for (let start = 0; start < fresh.length; start += TEXTS_PER_TRANSACTION) {
    await addSearchTexts(app.db, fresh.slice(start, start + TEXTS_PER_TRANSACTION));
  }
  const idByHash = fresh.length > 0 ? await findSearchTextIds(app.db, [...byHash.keys()]) : known;
  return { idByHash, embedded: await embedMissingTexts(app.db, app.vectorIndex, { among: [...idByHash.values()] }) };
}
