import { sql } from 'drizzle-orm';
import { beforeAll, describe, expect, test } from 'vitest';
import { HNSW_SETTINGS, nearestTextsQuery } from '../../../db/queries/vector-search.ts';
import {
  answerTo,
  DEFECTIVE,
  put,
  rowsOf,
  searchFor,
  throughMock,
  useFootnote,
  withSettings,
} from '../../../test/support/app.ts';
import { syncFolder } from '../ingest/sync-folder.ts';
import { parseFilter } from './filter.ts';
import { retrieve } from './retrieve.ts';

describe('keywords', () => {
  const context = useFootnote();
  const customer = () => ({ asOf: context.app.now(), audience: 'customer' });
  beforeAll(async () => {
    await syncFolder(context.app);
    for (const code of ['E-217', 'E-271', 'E-712'])
      await put(context.app, code, `Display errors\n\nError ${code} means that sensor ${code.slice(-1)} is loose.`);
    await put(context.app, 'ja', '商品到着後三十日以内であれば返品を受け付けます。');
    await put(context.app, 'zh', '所有订单满五十元即可享受免费配送服务。');
  });

  async function keywordMatches(question) {
    const { candidates } = await retrieve(context.app, { question, history: [], scope: customer(), limit: 5 });
    return candidates.filter(({ bm25 }) => bm25[0] > 0).sort((a, b) => b.bm25[0] - a.bm25[0]);
  }

  test.each([
    ['返品', 'ja'],
    ['免费配送', 'zh'],
  ])('%s is found inside an unspaced sentence by keyword alone', async (query, source) => {
    expect((await keywordMatches(query)).map(({ passage }) => passage.source)).toEqual([source]);
  });

  test('a Chinese question is answered, and one that is not covered is refused', async () => {
    expect((await answerTo(context.app, '订单可以免费配送吗？')).answer).toContain('五十元');
    expect((await answerTo(context.app, '法国的首都是什么？')).status).toBe('refused');
  });

  test('scores are BM25', async () => {
    const [{ bm25, passage }] = await keywordMatches('paypal');
    const [{ n, average, length }] = await rowsOf(
      context.app,
      sql`select count(*)::int as n, avg(length)::float as average,
        max(length) filter (where id = (select search_text_id from chunks where id = ${passage.chunkId})) as length from search_texts`,
    );
    expect(bm25[0]).toBeCloseTo(
      (Math.log(1 + (n - 0.5) / 1.5) * 2.2) / (1 + 1.2 * (0.4 + (0.6 * length) / average)),
      6,
    );
  });

  test.each(['E-271', 'e271', 'my display shows error E271'])('%s matches its code exactly', async (query) => {
    expect((await searchFor(context.app, query))[0].docId).toBe('E-271');
  });

  test('a code that no document has is refused, however like the others', async () => {
    expect((await answerTo(context.app, 'What does error E-127 mean?')).status).toBe('refused');
  });

  test.each([
    ['how long is the waranty', 'how long is the warranty'],
    ['do giftcards expier', 'do gift cards expire'],
    ['exprses shiping', 'express shipping'],
    ['do you sell tandem racks from Netflix', 'do you sell tandem racks from Netflix'],
  ])('"%s" is searched as "%s"', async (question, mended) => {
    expect((await retrieve(context.app, { question, history: [], scope: customer(), limit: 5 })).question).toBe(mended);
  });

  test('copies of a passage do not fill the list, but a passage with other figures is kept', async () => {
    const note = (price) =>
      `Gift wrapping\n\nWe wrap any present in recycled paper with a printed card and a ribbon for $${price} per parcel.`;
    for (let copy = 0; copy < 6; copy++) await put(context.app, `copy-${copy}`, note(3));
    await put(context.app, 'canada', note(4));
    const found = (await searchFor(context.app, 'gift wrapping')).map(({ docId }) => docId.replace(/-\d$/, ''));
    expect(found.filter((source) => source === 'copy' || source === 'canada').sort()).toEqual(['canada', 'copy']);
  });

  test('a numeric threshold is a hard floor, and warns when it blocks nearly everything', async () => {
    const app = withSettings(context.app, { SIMILARITY_THRESHOLD: '0.97', ANSWER_CACHE_HOURS: '0' });
    for (let asked = 0; asked < 5; asked++) {
      expect(app.floorWatch.warning()).toBeUndefined();
      expect(await answerTo(app, DEFECTIVE)).toMatchObject({ status: 'refused', related: [] });
    }
    expect(app.floorWatch.warning()).toMatch(/SIMILARITY_THRESHOLD=0.97 blocked 5 of the last 5/);
    expect((await answerTo(withSettings(context.app, { SIMILARITY_THRESHOLD: '0.3' }), DEFECTIVE)).status).toBe(
      'answered',
    );
  });
});

describe('with 1% of the chunks in scope', () => {
  const vectorOf = (text) => {
    const seed = Number(/\d+/.exec(text)?.[0] ?? text.length);
    return Array.from({ length: 16 }, (_, axis) => (Math.sin((seed + 1) * (axis + 1) * 12.9898) * 43758.5453) % 1);
  };
  const context = useFootnote(({ mock }) => {
    mock.embed = async (texts) => texts.map(vectorOf);
    return { ...throughMock(mock), EMBEDDING_MODEL: 'openai:scattered' };
  });

  test('the HNSW index is used, returns 8 of 8, and agrees with an exact scan', async () => {
    const { app } = context;
    const sections = (from, count) =>
      Array.from({ length: count }, (_, n) => `## Note\n\nEntry ${from + n}.`).join('\n\n');
    await put(app, 'many.md', sections(0, 3960), { metadata: { kept: false } });
    await put(app, 'few.md', sections(3960, 40), { metadata: { kept: true } });
    await rowsOf(app, 'analyze');

    const scope = { asOf: app.now(), audience: 'customer', filter: parseFilter('kept == true') };
    const vector = vectorOf('9999');
    const query = nearestTextsQuery({ model: (await app.vectorIndexes.active()).model, scope, perProbe: 8 }, vector);
    const [plan, indexed] = await app.db.transaction(async (tx) => {
      await tx.execute(HNSW_SETTINGS);
      return [(await tx.execute(sql`explain ${query}`)).rows, (await tx.execute(query)).rows];
    });
    const exact = await rowsOf(
      app,
      sql`select search_text_id as id from embeddings join search_texts t on t.id = search_text_id
        where substring(content from '\\d+')::int >= 3960 order by vector <=> ${JSON.stringify(vector)}::vector limit 8`,
    );
    expect(JSON.stringify(plan)).toContain('embeddings_hnsw_');
    expect(indexed).toHaveLength(8);
    expect(indexed.filter(({ id }) => exact.some((row) => row.id === id)).length).toBeGreaterThanOrEqual(7);
    expect((await searchFor(app, '9999', { filter: 'kept == true', topK: 8 })).map(({ docId }) => docId)).toEqual(
      Array(8).fill('few.md'),
    );
  });
});
