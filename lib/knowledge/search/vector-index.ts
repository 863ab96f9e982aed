import { addEmbeddings, type EmbeddingModel, findUnembeddedTextIds } from '../../../db/queries/embeddings.ts';
import { getSearchTexts } from '../../../db/queries/keyword-index.ts';
import type { Database } from '../../../db/types.ts';
import { FootnoteError, type JobControl } from '../../common/index.ts';
import type { Embedder, Priority } from '../../models/index.ts';

/** An embedder with the stored description of its vectors. */
export interface VectorIndex {
  model: EmbeddingModel;
  embedder: Embedder;
}

/** Keeps the embedded database's one connection free for questions. */
const ROWS_PER_INSERT = 16;

async function embed(
  index: VectorIndex,
  texts: string[],
  priority: Priority,
  signal?: AbortSignal,
): Promise<number[][]> {
  const { name, dimensions, queryPrefix, passagePrefix } = index.model;
  const prefix = priority === 'question' ? queryPrefix : passagePrefix;
  const vectors = await index.embedder.embed(
    texts.map((text) => prefix + text),
    priority,
    signal,
  );
  const wrong = texts.map((_, position) => vectors[position] ?? []).find((vector) => vector.length !== dimensions);
  if (wrong) {
    throw new FootnoteError(
      'model_failed',
      `The embedder ${name} returned a vector of ${wrong.length} values, but its index holds ${dimensions}. ` +
        'Check the server. If the model has changed, give EMBEDDING_MODEL its new name.',
    );
  }
  return vectors;
}

export function embedQueries(index: VectorIndex, queries: string[], signal?: AbortSignal): Promise<number[][]> {
  return embed(index, queries, 'question', signal);
}

/** Embeds the stored texts that have no vector yet: those in `among`, or all. Returns how many. */
export async function embedMissingTexts(
  db: Database,
  index: VectorIndex,
  options: JobControl & { among?: number[] },
): Promise<number> {
  const missing = await findUnembeddedTextIds(db, index.model.id, options.among);
  const { batchSize } = index.embedder;
  async function store(rows: { searchTextId: number; vector: number[] }[], before: number): Promise<void> {
    for (let from = 0; from < rows.length; from += ROWS_PER_INSERT)
      await addEmbeddings(db, index.model.id, rows.slice(from, from + ROWS_PER_INSERT));
    options.onProgress?.(before + rows.length, missing.length);
  }
  // Each batch is stored while the next is embedded.
  let storing = Promise.resolve();
  try {
    for (let start = 0; start < missing.length; start += batchSize) {
      options.signal?.throwIfAborted();
      const texts = await getSearchTexts(db, missing.slice(start, start + batchSize));
      const vectors = await embed(
        index,
        texts.map(({ content }) => content),
        'ingest',
        options.signal,
      );
      await storing;
      storing = store(
        texts.map(({ id }, position) => ({ searchTextId: id, vector: vectors[position]! })),
        start,
      );
      storing.catch(() => {});
    }
  } finally {
    await storing;
  }
  return missing.length;
}
