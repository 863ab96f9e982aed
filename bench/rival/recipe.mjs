// The usual LangChain.js recipe, in a process of its own. Every option that is not named here is at its default.
import { env } from '@huggingface/transformers';
import { HuggingFaceTransformersEmbeddings } from '@langchain/community/embeddings/huggingface_transformers';
import { PGVectorStore } from '@langchain/community/vectorstores/pgvector';
import { RecursiveCharacterTextSplitter } from '@langchain/textsplitters';
import pg from 'pg';
import { startEmbeddedPostgres } from '../../db/embedded/start.ts';
import { serve } from '../../lib/common/child-side.ts';

const dimensions = 384;
const embeddings = new HuggingFaceTransformersEmbeddings();
let pool, store;

async function timeOf(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

serve({
  async open({ url, folder, modelFolder }) {
    env.cacheDir = modelFolder;
    pool = new pg.Pool(
      url ? { connectionString: url, max: 2, idleTimeoutMillis: 0 } : (await startEmbeddedPostgres(folder)).poolConfig,
    );
    // The store takes a connection that it never uses, and the embedded database has only one.
    const lent = url ? pool : { query: (...given) => pool.query(...given), connect: async () => ({}) };
    store = await PGVectorStore.initialize(embeddings, { pool: lent, tableName: 'rival', dimensions });
    await embeddings.embedQuery('Loads the model before anything is timed.');
  },
  async ingest({ documents, oneAtATime }) {
    await pool.query('truncate rival');
    await store.createHnswIndex({ dimensions });
    const splitter = new RecursiveCharacterTextSplitter();
    return timeOf(async () => {
      for (const texts of oneAtATime ? documents.map((text) => [text]) : [documents])
        await store.addDocuments(await splitter.createDocuments(texts));
    });
  },
  async add({ texts, vectors }) {
    await store.addVectors(
      vectors,
      texts.map((pageContent) => ({ pageContent, metadata: {} })),
    );
  },
  async index({ memory }) {
    await pool.query(`set maintenance_work_mem = '${memory}'`);
    await store.createHnswIndex({ dimensions });
    await pool.query('vacuum analyze rival');
  },
  widen: async ({ candidates }) => void (await pool.query(`set hnsw.ef_search = ${candidates}`)),
  search: ({ query, limit }) => timeOf(() => store.similaritySearch(query, limit)),
  async recall({ query, limit }) {
    const vector = await embeddings.embedQuery(query);
    const found = await store.similaritySearchVectorWithScore(vector, limit);
    // Adding nothing keeps the index out of it.
    const { rows } = await pool.query('select (embedding <=> $1) + 0 as distance from rival order by 1 limit $2', [
      JSON.stringify(vector),
      limit,
    ]);
    return found.filter(([, distance]) => distance <= rows.at(-1).distance + 1e-6).length / limit;
  },
});
