import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { answerTo, put, rowsOf, searchFor, useFootnote } from '../../../test/support/app.ts';
import { getDocument } from '../../helpdesk/reports/documents.ts';
import { deleteDocument } from './publish.ts';
import { describeSync, syncFolder, syncFolderAtStart } from './sync-folder.ts';

const context = useFootnote();
const QUESTION = 'How long do I have to ask for a refund?';
const policy = (days) =>
  `Refund policy\n\nRefunds:\nYou can ask for a refund within ${days} days of delivery.\n\nLabels:\nReturn labels are free.`;

beforeEach(async () => {
  for (const { id } of await rowsOf(context.app, 'select id from documents')) await deleteDocument(context.app, id);
});

async function daysShown() {
  const shown = JSON.stringify([await searchFor(context.app, QUESTION), await answerTo(context.app, QUESTION)]);
  return [...new Set(shown.match(/\d+(?= days)/g))];
}

describe('replacing a document', () => {
  test('the same bytes change nothing, and an edit embeds only what changed', async () => {
    expect(await put(context.app, 'refunds.txt', policy(30))).toMatchObject({
      revision: 1,
      chunkCount: 2,
      embedded: 2,
    });
    expect(await put(context.app, 'refunds.txt', policy(30))).toMatchObject({
      revision: 1,
      changed: false,
      embedded: 0,
    });
    expect(await put(context.app, 'refunds.txt', policy(14))).toMatchObject({
      revision: 2,
      changed: true,
      embedded: 1,
    });
    expect(await daysShown()).toEqual(['14']);
    expect(await put(context.app, 'refunds.txt', policy(30))).toMatchObject({ revision: 3, embedded: 0 });
    expect(await daysShown()).toEqual(['30']);
  });

  test('of two replacements at once the later revision answers, and no search sees a mixture or a gap', async () => {
    await put(context.app, 'refunds.txt', policy(30));
    let replacing = true;
    const replaced = Promise.all([14, 21].map((days) => put(context.app, 'refunds.txt', policy(days)))).finally(
      () => (replacing = false),
    );
    while (replacing)
      expect((await searchFor(context.app, QUESTION)).filter(({ text }) => text.includes(' days'))).toHaveLength(1);
    const [first, second] = await replaced;
    expect([first.revision, second.revision].sort()).toEqual([2, 3]);
    expect(await daysShown()).toEqual([first.revision === 3 ? '14' : '21']);
  });

  test('when the embedder fails midway, the old revision answers and the caller is told', async () => {
    const { documentId } = await put(context.app, 'refunds.txt', policy(30));
    const { embedder, model } = await context.app.vectorIndexes.active();
    let batches = 0;
    const embed = (...args) =>
      ++batches > 1 ? Promise.reject(new Error('The embedder died.')) : embedder.embed(...args);
    const failing = {
      ...context.app,
      vectorIndexes: { active: async () => ({ model, embedder: { ...embedder, batchSize: 1, embed } }) },
    };
    const longer = `${policy(14)}\n\nGifts:\nGifts are refunded as credit.`;

    await expect(put(failing, 'refunds.txt', longer)).rejects.toThrow('The embedder died.');
    expect(await daysShown()).toEqual(['30']);
    expect((await getDocument(context.app, documentId)).revisions).toHaveLength(1);
    expect(await put(context.app, 'refunds.txt', longer)).toMatchObject({ revision: 2, embedded: 1 });
  });

  test('an internal document stays internal until told otherwise', async () => {
    await put(context.app, 'refunds.txt', policy(30), { visibility: 'internal' });
    await put(context.app, 'refunds.txt', policy(14));
    expect(await daysShown()).toEqual([]);
    await put(context.app, 'refunds.txt', policy(14), { visibility: 'public' });
    expect(await daysShown()).toEqual(['14']);
  });
});

test('deleting erases the index entries of a document, but not those that another shares', async () => {
  const [one, two] = [await put(context.app, 'a.txt', policy(30)), await put(context.app, 'b.txt', policy(14))];
  await deleteDocument(context.app, one.documentId);
  expect(await daysShown()).toEqual(['14']);
  expect((await answerTo(context.app, 'Are return labels free?')).answer).toContain('Return labels are free.');
  expect(await rowsOf(context.app, "select term from terms where term = '30'")).toEqual([]);
  await expect(deleteDocument(context.app, one.documentId)).rejects.toMatchObject({ code: 'not_found' });
  await deleteDocument(context.app, two.documentId);
  expect(await rowsOf(context.app, "select term from postings where term in ('14', '30', 'label')")).toEqual([]);
});

test('the last row of a 200-row table is answered with its column names', async () => {
  const rows = Array.from({ length: 200 }, (_, n) => `| Cable K${n + 101} | $${n + 1}.25 | ${n % 7} kg |`);
  await put(
    context.app,
    'prices.md',
    `# Price list\n\n| Product | Price | Weight |\n|---|---|---|\n${rows.join('\n')}`,
  );
  const { answer, sources } = await answerTo(context.app, 'How much is the cable K300?');
  expect(answer).toContain('For Cable K300, the price is $200.25 and the weight is 3 kg.');
  expect(sources[0].text).toMatch(/^\| Product \| Price \| Weight \|(\n\| Cable K\d+ \| \$[\d.]+ \| \d kg \|)+$/);
});

describe('the folder', () => {
  let app;
  const write = (name, content) => writeFile(join(app.folder, name), content);
  beforeEach(async () => {
    app = { ...context.app, folder: join(context.place.folder, 'documents') };
    await rm(app.folder, { recursive: true, force: true });
    await mkdir(join(app.folder, 'more'), { recursive: true });
    await rowsOf(app, 'delete from folder_files');
    await write('refunds.txt', policy(30));
  });

  test('a repeat says the same, and a bad file is reported without stopping the rest', async () => {
    await Promise.all([
      write('broken.pdf', '%PDF-1.7 nonsense'),
      write('more/hours.md', 'We open at nine.'),
      write('.hidden', 'x'),
    ]);
    const first = await syncFolder(app);
    expect(first).toMatchObject({
      chunks: 3,
      changed: ['more/hours.md', 'refunds.txt'],
      failures: [{ source: 'broken.pdf', code: 'corrupt' }],
    });
    expect(describeSync(first)).toMatch(/^Ingested 3 chunks from knowledge base\.\nSkipped broken\.pdf: /);
    const second = await syncFolder(app);
    expect([describeSync(second), second.changed]).toEqual([describeSync(first), []]);
  });

  test('a removed file stops answering, and answers again when it is put back', async () => {
    await put(app, 'uploaded.txt', 'We open at nine.');
    await syncFolder(app);
    await rm(join(app.folder, 'refunds.txt'));
    expect((await syncFolder(app)).withdrawn).toEqual(['refunds.txt']);
    expect((await searchFor(app, QUESTION)).map(({ docId }) => docId)).toEqual(['uploaded.txt']);
    await write('refunds.txt', policy(30));
    await syncFolder(app);
    expect(await daysShown()).toEqual(['30']);
  });

  test('a missing folder or a file gone bad withdraws nothing', async () => {
    await syncFolder(app);
    await write('refunds.txt', '');
    expect((await syncFolder(app)).failures).toMatchObject([{ code: 'empty' }]);
    await rm(app.folder, { recursive: true });
    await expect(syncFolder(app)).rejects.toThrow(/KNOWLEDGE_BASE_DIR/);
    expect(await daysShown()).toEqual(['30']);
  });

  test('an untouched file does not undo a newer upload, but an edited one replaces it', async () => {
    await syncFolder(app);
    await put(app, 'refunds.txt', policy(14));
    expect((await syncFolder(app)).warnings).toHaveLength(1);
    expect(await daysShown()).toEqual(['14']);
    await write('refunds.txt', policy(45));
    await syncFolder(app);
    expect(await daysShown()).toEqual(['45']);
  });

  test('a deleted sample stays deleted at the next start', async () => {
    await syncFolderAtStart(app);
    const [{ documentId }] = await searchFor(app, QUESTION);
    await deleteDocument(app, documentId);
    await syncFolderAtStart(app);
    expect(await daysShown()).toEqual([]);
  });
});
