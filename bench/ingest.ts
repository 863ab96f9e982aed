import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sql } from 'drizzle-orm';
import type { Footnote } from '../lib/runtime/footnote.ts';
import { syncFolder } from '../lib/knowledge/ingest/sync-folder.ts';
import { atLeast, atMost, count, type BenchResult, seconds, type Setup, timeOf } from './support/measure.ts';
import { emptyPlace, openIn } from './support/place.ts';
import { RIVALS_EMBEDDER, startRival } from './support/rival.ts';
import { documentsOf } from './support/sets.ts';

async function embeddedTexts({ db }: Footnote): Promise<string[]> {
  const { rows } = await db.execute<{ content: string }>(
    sql`select content from search_texts join embeddings on search_text_id = id order by id`,
  );
  return rows.map(({ content }) => content);
}

async function chunksInForce({ db }: Footnote): Promise<Set<string>> {
  const { rows } = await db.execute<{ text: string }>(
    sql`select c.text from chunks c join revisions r on r.id = revision_id where in_force @> clock_timestamp()`,
  );
  return new Set(rows.map(({ text }) => text));
}

function withOneParagraphEdited(text: string): string {
  const middle = text.indexOf('. ', text.length / 2) + 1;
  return `${text.slice(0, middle)} This changed in March.${text.slice(middle)}`;
}

export async function run(setup: Setup): Promise<BenchResult> {
  const documents = await documentsOf(setup);
  const place = await emptyPlace(setup);
  const folder = place.emptyFolder;
  for (const { name, text } of documents) await writeFile(join(folder, name), text);

  const app = await openIn(place, { KNOWLEDGE_BASE_DIR: folder, ...RIVALS_EMBEDDER });
  setup.defer(app.close);
  const sync = async (): Promise<void> => {
    const [failure] = (await syncFolder(app)).failures;
    if (failure) throw new Error(`${failure.source}: ${failure.error}`);
  };
  const first = await timeOf(sync);
  const again = await timeOf(sync);
  const texts = await embeddedTexts(app);
  const { embedder } = await app.vectorIndexes.active();
  const bare = await timeOf(() => embedder.embed(texts, 'ingest'));
  const inOneSession = await timeOf(() => app.relevance.embed(texts, 'ingest'));

  const before = await chunksInForce(app);
  const longest = documents.reduce((a, b) => (b.text.length > a.text.length ? b : a));
  await writeFile(join(folder, longest.name), withOneParagraphEdited(longest.text));
  await sync();
  const changed = (await chunksInForce(app)).difference(before).size;
  const embedded = (await embeddedTexts(app)).length - texts.length;

  const rival = await startRival(setup);
  const rivalTime = (oneAtATime: boolean): Promise<number> =>
    rival.call('ingest', { documents: documents.map(({ text }) => text), oneAtATime });
  const [rivalInTurn, rivalAtOnce] = [await rivalTime(true), await rivalTime(false)];

  return {
    rows: [
      atLeast(
        "Ingest: speed over the rival's",
        rivalAtOnce / first,
        2,
        `${seconds(first)} against ${seconds(rivalAtOnce)}`,
      ),
      atLeast(
        'The same, the rival given a document at a time',
        rivalInTurn / first,
        2,
        `against ${seconds(rivalInTurn)}`,
      ),
      atLeast(
        "Ingest: share of the bare embedder's rate",
        bare / first,
        0.85,
        `${count(texts.length)} chunks embedded in ${seconds(bare)}`,
      ),
      {
        work: 'The same, with the bare model in one process on all cores',
        measured: `${(inOneSession / first).toFixed(2)} (${seconds(inOneSession)})`,
      },
      atMost('Ingest again unchanged: share of the first time', again / first, 0.02, seconds(again)),
      atMost(
        'One paragraph edited: chunks embedded per chunk changed',
        embedded / changed,
        1,
        `${embedded} and ${changed}`,
      ),
    ],
    method: `${documents.length} Markdown files are synced from a folder into an empty database, with the models loaded.
      The rival splits the same texts, embeds them and adds them to a table that has its HNSW index.
      The bare embedder is Footnote's own, a process on each core, already started and given all the same chunks at once.`,
  };
}
