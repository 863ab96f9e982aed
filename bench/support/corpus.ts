import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { parseFile } from '../../lib/knowledge/ingest/parse.ts';
import { tokenBudget } from '../../lib/knowledge/ingest/token-budget.ts';
import type { Embedder } from '../../lib/models/types.ts';
import { readDocuments } from '../../lib/quality/evaluation/eval-set.ts';
import { sentenceRanges } from '../../lib/language/sentences.ts';
import { CACHE_FOLDER } from './place.ts';

export interface Sample {
  title: string;
  text: string;
  vector: Float32Array;
  isReal: boolean;
}

/** The same numbers on every run. */
function seededRandom(seed: number): () => number {
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** Every chunk of a set, as Footnote splits and embeds it. Vectors are kept, since they take minutes to make. */
export async function realChunks(set: string, embedder: Embedder, limit: number): Promise<Sample[]> {
  mkdirSync(CACHE_FOLDER, { recursive: true });
  using kept = new DatabaseSync(join(CACHE_FOLDER, 'vectors.db'));
  kept.exec('pragma synchronous = off; create table if not exists vectors (hash text primary key, vector blob)');
  const budget = tokenBudget(embedder.tokenLimit);
  const samples = new Map<string, Sample>();
  for (const { id, title, text } of await readDocuments(set)) {
    if (samples.size >= limit) break;
    const { chunks } = await parseFile({ name: id, title, bytes: Buffer.from(text), isText: true }, budget);
    for (const { hash, content } of chunks.map(({ searchText }) => searchText)) {
      const stored = kept.prepare('select vector from vectors where hash = ?').get(hash)?.vector as Uint8Array;
      const vector = new Float32Array(stored ? stored.slice().buffer : (await embedder.embed([content], 'ingest'))[0]!);
      if (!stored) kept.prepare('insert into vectors values (?, ?)').run(hash, new Uint8Array(vector.buffer));
      const [label = '', ...body] = content.split('\n');
      samples.set(hash, { title: label, text: body.join('\n'), vector, isReal: true });
    }
  }
  return [...samples.values()];
}

/** The start of one chunk and the end of another, with their vectors mixed in proportion to the text taken. */
function splice(first: Sample, second: Sample, cut: number): Sample {
  const [head, tail] = [first, second].map(({ text }) => sentenceRanges(text).map(({ start }) => start));
  const opening = first.text.slice(0, head![Math.ceil(cut * head!.length)]);
  const ending = second.text.slice(tail![Math.floor(cut * tail!.length)]);
  const [taken, added] = [first.title.length + opening.length, ending.length];
  const mixed = first.vector.map((value, index) => value * taken + second.vector[index]! * added);
  const length = Math.hypot(...mixed);
  return { ...first, text: `${opening.trim()} ${ending}`, vector: mixed.map((value) => value / length), isReal: false };
}

/** The real chunks, made up to `size` with splices from within each set, and shuffled so that any part is a fair sample. */
export function corpusOf(sets: Sample[][], size: number): Sample[] {
  const random = seededRandom(1);
  const pick = <Item>(items: Item[]): Item => items[Math.floor(random() * items.length)]!;
  const real = sets.flatMap((set) => set.map((sample) => ({ sample, set })));
  const byText = new Map(real.map(({ sample }) => [sample.title + sample.text, sample]));
  for (let tries = 0; byText.size < size && tries < 3 * size; tries++) {
    const { sample, set } = pick(real);
    const made = splice(sample, pick(set), 0.2 + 0.6 * random());
    if (!byText.has(made.title + made.text)) byText.set(made.title + made.text, made);
  }
  return [...byText.values()]
    .map((sample) => ({ sample, order: random() }))
    .sort((a, b) => a.order - b.order)
    .slice(0, size)
    .map(({ sample }) => sample);
}
