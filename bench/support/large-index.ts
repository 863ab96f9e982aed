import { sql } from 'drizzle-orm';
import type { Footnote } from '../../lib/runtime/footnote.ts';
import { storeRevisions, type Submission } from '../../lib/knowledge/ingest/store.ts';
import { analyseText, searchTextOf } from '../../lib/knowledge/search/search-text.ts';
import type { Sample } from './corpus.ts';
import type { Rival } from './rival.ts';

const CHUNKS_PER_DOCUMENT = 10;
const CHUNKS_PER_STEP = 1000;
/** Enough to build the graph of 100,000 vectors in memory. */
const INDEX_MEMORY = '512MB';

/** Documents stand on a hundred shelves, so this keeps 1% of them. */
export const NARROW_FILTER = 'shelf == 7';

function inSlices<Item>(items: Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

function asChunk({ title, text }: Sample): Submission['parsed']['chunks'][number] {
  const chunk = { section: 0, headingPath: [title], page: null, text };
  const spans = [{ kind: 'paragraph' as const, start: 0, end: text.length }];
  return { ...chunk, spans, searchText: analyseText(searchTextOf({ title: '', ...chunk, spans })) };
}

/** Stores the samples as documents through the product's own code. Only the embedder is replaced, by their vectors. */
export async function fillFootnote(app: Footnote, samples: Sample[]): Promise<void> {
  const { model, embedder } = await app.vectorIndexes.active();
  const vectors = new Map<string, number[]>();
  const known = {
    ...embedder,
    batchSize: 256,
    embed: async (texts: string[]) => texts.map((text) => vectors.get(text)!),
  };
  const filling = {
    ...app,
    vectorIndexes: { ...app.vectorIndexes, active: async () => ({ model, embedder: known }) },
    vacuum: async () => {},
  };
  // Built once at the end, as after a restore.
  const { rows } = await app.db.execute<{ indexname: string; indexdef: string }>(
    sql`select indexname, indexdef from pg_indexes where tablename = 'embeddings' and indexdef like '%hnsw%'`,
  );
  await app.db.execute(sql`drop index ${sql.identifier(rows[0]!.indexname)}`);

  let number = 0;
  for (const step of inSlices(samples, CHUNKS_PER_STEP)) {
    vectors.clear();
    const submissions = inSlices(step, CHUNKS_PER_DOCUMENT).map((own): Submission => {
      const chunks = own.map(asChunk);
      chunks.forEach(({ searchText }, index) => vectors.set(searchText.content, Array.from(own[index]!.vector)));
      const source = `document-${++number}`;
      return {
        input: { source, origin: 'text', bytes: Buffer.from(source), metadata: { shelf: number % 100 } },
        hash: source,
        parsed: { title: '', mediaType: 'text/plain', text: source, warnings: [], chunks },
      };
    });
    await storeRevisions(filling, submissions, {});
    if (number * CHUNKS_PER_DOCUMENT <= 2 * CHUNKS_PER_STEP) await app.db.execute(sql`analyze`);
  }
  await app.db.execute(sql.raw(`set maintenance_work_mem = '${INDEX_MEMORY}'; ${rows[0]!.indexdef}`));
  await app.db.execute(sql`vacuum analyze`);
}

export async function fillRival(rival: Rival, samples: Sample[]): Promise<void> {
  for (const step of inSlices(samples, CHUNKS_PER_STEP)) {
    const texts = step.map(({ title, text }) => `${title}\n${text}`);
    await rival.call('add', { texts, vectors: step.map(({ vector }) => Array.from(vector)) });
  }
  await rival.call('index', { memory: INDEX_MEMORY });
}
