import { sql } from 'drizzle-orm';
import { beforeAll, describe, expect, test } from 'vitest';
import { answerTo, put, rowsOf, searchFor, useFootnote } from '../../../test/support/app.ts';
import { makePptx, makeXlsx, makeZip, shape } from '../../../test/support/make-office.ts';
import { FootnoteError } from '../../common/errors.ts';
import { getDocument } from '../../helpdesk/reports/documents.ts';
import { getJob, waitForJob } from '../../platform/jobs/jobs.ts';
import { startWorker } from '../../runtime/worker.ts';
import { publishRevision } from './history.ts';
import { includeHidden } from './include-hidden.ts';
import { eraseAbandonedTexts } from './index-texts.ts';
import { qualifiersOf } from './qualifiers.ts';
import { requestRereading } from './reread.ts';
import { queueUpload, settleNameClash } from './upload.ts';

const context = useFootnote();
beforeAll(() => startWorker(context.app));

const indexed = async (words) =>
  (await rowsOf(context.app, sql`select id from search_texts where content like ${`%${words}%`}`)).length > 0;
const found = async (query) => JSON.stringify(await searchFor(context.app, query, { rerank: false, topK: 50 }));
const deck = (fee, secret) =>
  makePptx([{ shapes: shape('Joining', 'title') + shape(`The joining fee is $${fee}.`), notes: secret }]);

/** As if readers that kept everything had stored it. */
async function age(source) {
  await rowsOf(
    context.app,
    sql`update revisions set reader_version = 0, reading = '{}', hidden = '[]'
      where document_id in (select id from documents where ${source} in (source, part_of))`,
  );
}
const rereadAll = async () =>
  expect((await waitForJob(context.app, await requestRereading(context.app))).state).toBe('done');

describe('hidden content', () => {
  test('staff are told of it, can include it and can take it out again', async () => {
    const { app } = context;
    const sheets = [
      {
        name: 'Prices',
        rows: [
          ['Repair', 'Price'],
          ['Screen', '$129'],
        ],
      },
      {
        name: 'Margins',
        state: 'hidden',
        rows: [
          ['Repair', 'Our cost'],
          ['Screen', '$31'],
        ],
      },
    ];
    const { documentId, warnings } = await put(app, 'repairs.xlsx', makeXlsx(sheets));
    expect(warnings).toEqual([expect.stringMatching(/^Left out of answers: hidden sheets .*Margins/)]);
    expect((await getDocument(app, documentId)).hidden).toMatchObject([{ kind: 'sheets', included: false, count: 1 }]);
    expect(await indexed('$31')).toBe(false);

    await includeHidden(app, documentId, ['sheets']);
    expect(await found('our cost of a screen')).toContain('$31');
    sheets[1].rows[1][1] = '$33';
    await put(app, 'repairs.xlsx', makeXlsx(sheets));
    expect(await found('our cost of a screen')).toContain('$33');

    await includeHidden(app, documentId, []);
    await publishRevision(app, documentId, 1);
    expect([await indexed('$31'), await indexed('$33')]).toEqual([false, false]);
  });

  test('stored revisions are read again, and keep their numbers, dates and citations', async () => {
    const { app } = context;
    const include = ['notes'];
    await put(app, 'gym.pptx', deck(40, 'Offer a 35% discount.'), { include });
    await put(app, 'gym.pptx', deck(45, 'Offer a 40% discount.'), { include });
    const { documentId } = await put(app, 'gym.pptx', deck(50, 'Offer a 55% discount.'), {
      effectiveFrom: new Date('2999-01-01'),
    });
    const leaked = await answerTo(app, 'What discount do you offer?');
    expect(leaked.answer).toContain('40%');
    await age('gym.pptx');
    const history = () =>
      rowsOf(
        app,
        sql`select id, number, state, hash, in_force::text, created_at, published_at, effective_from
        from revisions where document_id = ${documentId} order by number`,
      );
    const before = await history();

    await rereadAll();
    expect(await history()).toEqual(before);
    expect(await indexed('% discount')).toBe(false);
    expect((await answerTo(app, 'What discount do you offer?')).answer).not.toContain('40%');
    expect((await answerTo(app, 'How much is the joining fee?')).sources).toMatchObject([{ documentId, revision: 2 }]);
    expect((await getDocument(app, documentId)).citations).toBeGreaterThanOrEqual(2);
    expect(await requestRereading(app)).toBeUndefined();
  });

  test('a draft article that was stored as a record stops answering', async () => {
    const { app } = context;
    const article = (id, title, body, draft) => ({
      id,
      title,
      body: `<p>${body}</p>`,
      draft,
      html_url: `https://help.example.com/${id}`,
    });
    const articles = [
      article(1, 'Engraving', 'Engraving costs $8.', false),
      article(2, 'Gilding', 'Gilding costs $90.', true),
    ];
    await put(app, 'articles.json', JSON.stringify({ articles }), { include: ['drafts'] });
    expect(await indexed('$90')).toBe(true);
    await age('articles.json');
    await rereadAll();
    expect(await indexed('$90')).toBe(false);
    expect((await answerTo(app, 'What does engraving cost?')).sources).toMatchObject([
      { source: 'articles.json#1', revision: 1, url: 'https://help.example.com/1' },
    ]);
  });

  test('a revision that can no longer be read keeps answering, and says so', async () => {
    const { app } = context;
    const { documentId } = await put(app, 'parking.txt', 'Parking is free for two hours.');
    await rowsOf(
      app,
      sql`update revisions set reader_version = 0, original = ${Buffer.from('%PDF-1.4 cut')}, media_type = 'application/pdf' where document_id = ${documentId}`,
    );
    await rereadAll();
    expect((await getDocument(app, documentId)).warnings).toEqual([expect.stringContaining('answers as before')]);
    expect(await found('parking')).toContain('two hours');
  });
});

describe('files of one name', () => {
  const warranty = (years) => `# Warranty\n\nThe warranty lasts ${years} years from purchase.`;

  test('are told apart by their folders, whichever came first', async () => {
    const { app } = context;
    await put(app, 'kettle/warranty.md', warranty(2));
    await put(app, 'more.zip', makeZip({ 'blender/warranty.md': warranty(5) }));
    expect(await answerTo(app, 'How long is the warranty on the kettle?')).toMatchObject({
      answer: expect.not.stringContaining('5 years'),
      sources: [{ title: 'Warranty (Kettle)', revision: 1 }],
    });
  });

  test.each([
    [
      ['a.zip/uk/x.md', 'a.zip/us/x.md'],
      ['UK', 'US'],
    ],
    [
      ['https://a.test/en-gb/returns', 'https://a.test/en-us/returns'],
      ['United Kingdom', 'United States'],
    ],
    [
      ['https://a.test/articles/1001-returns', 'https://a.test/articles/1002-returns'],
      [null, null],
    ],
    [
      ['returns.md', '2024/returns.md'],
      [null, '2024'],
    ],
  ])('%j', (sources, qualifiers) =>
    expect(
      qualifiersOf(
        'Returns',
        sources.map((source) => ({ source })),
      ),
    ).toEqual(qualifiers),
  );

  test('an unrelated one replaces the other only with a warning, or after a choice', async () => {
    const { app } = context;
    const hours = (time) => `# Opening hours\n\nThe shop opens at ${time} on weekdays and stays closed on Sundays.`;
    const recipe = '# Lemon cake\n\nBeat the butter with sugar, fold in flour and bake until golden.';
    await put(app, 'notes.md', hours('nine'));
    expect((await put(app, 'notes.md', hours('ten'))).warnings).toEqual([]);

    const jobId = await queueUpload(app, {
      source: 'notes.md',
      origin: 'upload',
      bytes: Buffer.from(recipe),
      ifUnrelated: 'refuse',
    });
    expect(await waitForJob(app, jobId)).toMatchObject({ state: 'failed', code: 'unrelated' });
    const both = await settleNameClash(app, jobId, 'both');
    expect((await waitForJob(app, both.jobId)).result).toMatchObject({ source: 'notes (2).md', revision: 1 });
    await expect(getJob(app, jobId)).rejects.toMatchObject({ code: 'not_found' });
    expect(await found('opening hours')).toContain('opens at ten');

    expect(await put(app, 'notes.md', recipe)).toMatchObject({
      revision: 3,
      warnings: [expect.stringContaining('unrelated to “Opening hours”')],
    });
  });
});

test('the text of a failed ingest is erased at once, and that of a crashed one by the sweep', async () => {
  const { app } = context;
  const failingWith = (error) => ({
    ...app,
    vectorIndexes: {
      active: async () => {
        const index = await app.vectorIndexes.active();
        return { ...index, embedder: { ...index.embedder, embed: () => Promise.reject(error) } };
      },
    },
  });
  await expect(
    put(failingWith(new FootnoteError('model_failed', 'Down.')), 'a.txt', 'Zebra rides cost $4.'),
  ).rejects.toThrow('Down.');
  await expect(put(failingWith(new Error('Crash.')), 'b.txt', 'Camel rides cost $5.')).rejects.toThrow('Crash.');
  expect([await indexed('Zebra'), await indexed('Camel')]).toEqual([false, true]);
  for (const hours of [7, 14])
    await eraseAbandonedTexts({ ...app, now: () => new Date(Date.now() + hours * 3_600_000) });
  expect([await indexed('Camel'), await indexed('Parking')]).toEqual([false, true]);
});
