import { sql } from 'drizzle-orm';
import { HNSW_CANDIDATES } from '../db/queries/vector-search.ts';
import { findPassages } from '../lib/answer/passages/find-passages.ts';
import type { Footnote } from '../lib/runtime/footnote.ts';
import { mean, quantile, sum } from '../lib/common/numbers.ts';
import { parseFilter } from '../lib/knowledge/search/filter.ts';
import { corpusOf, realChunks, type Sample } from './support/corpus.ts';
import { fillFootnote, fillRival, NARROW_FILTER } from './support/large-index.ts';
import { atLeast, atMost, count, type BenchResult, ms, type Row, type Setup, timeOf } from './support/measure.ts';
import { emptyPlace, openIn } from './support/place.ts';
import { measureRecall, type Recall, TOP } from './support/recall.ts';
import { RIVALS_EMBEDDER, startRival } from './support/rival.ts';
import { questionsOf } from './support/sets.ts';

const ROUNDS = 3;

/** How near the mixed vectors are to what the embedder really gives for the spliced texts. */
async function spliceFidelity(app: Footnote, corpus: Sample[]): Promise<number> {
  const spliced = corpus.filter(({ isReal }) => !isReal).slice(0, 100);
  const real = await app.relevance.embed(
    spliced.map(({ title, text }) => `${title}\n${text}`),
    'ingest',
  );
  return mean(spliced.map(({ vector }, index) => sum(real[index]!.map((value, axis) => value * vector[axis]!))));
}

async function diskPerChunk({ db }: Footnote, chunks: number): Promise<string> {
  const { rows } = await db.execute<{ whole: string; graph: string }>(sql`
    select pg_database_size(current_database()) as whole, sum(pg_relation_size(oid)) as graph
    from pg_class where relname like 'embeddings_hnsw%'`);
  return [rows[0]!.whole, rows[0]!.graph].map((bytes) => `${(Number(bytes) / chunks / 1000).toFixed(1)} KB`).join(', ');
}

const recallRow = (work: string, { hybrid, vector, keyword }: Recall): Row =>
  atLeast(work, hybrid, 0.97, `vectors alone ${vector.toFixed(3)}, keywords alone ${keyword.toFixed(3)}`);

export async function run(setup: Setup): Promise<BenchResult> {
  const size = setup.quick ? 10_000 : 100_000;
  const open = async (): Promise<Footnote> => {
    const app = await openIn(await emptyPlace(setup), RIVALS_EMBEDDER);
    setup.defer(app.close);
    return app;
  };
  const [small, large, rival] = [await open(), await open(), await startRival(setup)];
  const { embedder } = await small.vectorIndexes.active();
  const [real, questions]: [Sample[][], string[]] = [[], []];
  for (const set of setup.sets) {
    real.push(await realChunks(set, embedder, setup.quick ? 800 : Infinity));
    questions.push(
      ...(await questionsOf(set, (setup.quick ? 60 : 210) / setup.sets.length)).map(({ question }) => question),
    );
  }
  const corpus = corpusOf(real, size);
  console.error(`Filling the indexes with ${count(corpus.length)} chunks. This takes some minutes.`);
  await fillFootnote(small, corpus.slice(0, corpus.length / 10));
  await fillFootnote(large, corpus);
  await fillRival(rival, corpus);

  const scope = { asOf: new Date(), audience: 'customer' } as const;
  const narrow = { ...scope, filter: parseFilter(NARROW_FILTER) };
  const searchOf =
    (app: Footnote, within = scope) =>
    (query: string) =>
      timeOf(() => findPassages(app, { query, history: [], scope: within, topK: TOP, rerank: false }));
  const contenders = [searchOf(small), searchOf(large), (query: string) => rival.call('search', { query, limit: TOP })];
  const times = contenders.map((): number[] => []);
  // Each has a whole pass to itself, as it would have the database's cache. The first round is not counted.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [index, timeSearch] of contenders.entries()) {
      for (const query of questions) times[index]!.push(await timeSearch(query));
    }
  }
  const forEach = async (measure: (query: string) => Promise<number>): Promise<number[]> => {
    const values: number[] = [];
    for (const query of questions) values.push(await measure(query));
    return values;
  };
  const rivalsRecall = async (): Promise<string> =>
    mean(await forEach((query) => rival.call('recall', { query, limit: TOP }))).toFixed(3);
  const filtered = await forEach(searchOf(large, narrow));
  const rivalRecall = await rivalsRecall();
  await rival.call('widen', { candidates: HNSW_CANDIDATES });
  const widened = { p95: quantile(await forEach(contenders[2]!), 0.95), recall: await rivalsRecall() };

  const at = (share: number): number[] => times.map((own) => quantile(own.slice(questions.length), share));
  const [smallP95, largeP95, rivalP95] = at(0.95) as [number, number, number];
  const realCount = corpus.filter(({ isReal }) => isReal).length;
  return {
    rows: [
      atMost(
        `Search p95, ${count(corpus.length)} chunks over a tenth of them`,
        largeP95 / smallP95,
        2.5,
        `${ms(largeP95)} and ${ms(smallP95)}`,
      ),
      atMost(
        "The same, over the rival's vector-only search",
        largeP95 / rivalP95,
        3,
        `${ms(rivalP95)}, at its recall of ${rivalRecall}`,
      ),
      {
        work: "The same, with the rival's index searched as widely as ours",
        measured: `${(largeP95 / widened.p95).toFixed(2)} (${ms(widened.p95)}, at its recall of ${widened.recall})`,
      },
      recallRow('Recall@10 against an exact scan', await measureRecall(large, questions, scope)),
      recallRow('The same, under a filter that keeps 1%', await measureRecall(large, questions, narrow)),
      { work: 'Search p50: small, large, rival', measured: at(0.5).map(ms).join(', ') },
      {
        work: 'Search under that filter: p50, p95',
        measured: [0.5, 0.95].map((share) => ms(quantile(filtered, share))).join(', '),
      },
      { work: 'Disk for each chunk, of which its HNSW entry', measured: await diskPerChunk(large, corpus.length) },
    ],
    method: `${count(realCount)} chunks are real, with real vectors. Each of the rest joins the start of one real chunk to the end of
      another, and its vector is the mix of theirs (mean cosine ${(await spliceFidelity(small, corpus)).toFixed(2)} with the real vector of that text).
      The rival holds the same chunks and vectors. ${questions.length} questions are searched ${ROUNDS} times without their history,
      in process, and the time includes embedding the question. The exact scan reads every vector and every posting.`,
  };
}
