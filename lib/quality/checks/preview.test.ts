import { strToU8, zipSync } from 'fflate';
import { afterEach, describe, expect, test } from 'vitest';
import { answerTo, FALLBACK, put, rowsOf, throughMock, useFootnote, withSettings } from '../../../test/support/app.ts';
import { addCheck, changeCheck } from './checks.ts';
import { explainQuestion, tryQuestion } from './playground.ts';
import { runChecks } from './run-checks.ts';
import { getDocument, pageOfDocuments } from '../../helpdesk/reports/documents.ts';
import { dateDraft, discardDraft, unschedule } from '../../knowledge/ingest/drafts.ts';
import { openForEditing, saveEdit } from '../../knowledge/ingest/edit.ts';
import { publishRevision } from '../../knowledge/ingest/history.ts';
import { changeVisibility, deleteDocument } from '../../knowledge/ingest/publish.ts';
import { BUDGETS, previewDraft } from './preview.ts';

const context = useFootnote();
const WRAP = 'How much is gift wrapping?';
const wrap = (price) => `Gift wrapping costs $${price}.`;
const zip = (files) => zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
const save = (question, fields) => addCheck(context.app, { question, expect: [], refuse: false, ...fields });
const list = async (options) =>
  (await pageOfDocuments(context.app, { limit: 100, includeWithdrawn: true, ...options })).documents;
const stored = () => rowsOf(context.app, 'select (select count(*) from conversations) a, count(*) b from messages');

afterEach(async () => {
  await context.app.db.execute('delete from conversations; delete from checks');
  for (const { id, partOf } of await list()) if (!partOf) await deleteDocument(context.app, id);
});

describe('a preview', () => {
  test('shows changed and new answers, failing checks and conflicts, and stores and spends nothing', async () => {
    const { app, mock } = context;
    const express = (price) => `Express shipping costs $${price}.`;
    await put(app, 'shipping.txt', express('12.99'));
    const { documentId } = await put(app, 'gifts.txt', wrap(3));
    const engraving = 'Do you offer engraving?';
    for (const question of [WRAP, 'how much is gift wrapping', engraving, 'Hello']) await answerTo(app, question);
    await save(WRAP, { expect: ['$3'] });
    await save('What is the capital of France?', { refuse: true });
    await saveEdit(app, documentId, {
      text: `${wrap(5)}\n\nWe offer engraving on all watches.\n\n${express('19.99')}`,
    });

    const before = await stored();
    const preview = await previewDraft(withSettings(app, throughMock(mock)), documentId);
    expect(preview.changedAnswers).toMatchObject([
      { before: wrap(3), after: wrap(5), timesAsked: 2 },
      { question: engraving, before: FALLBACK, after: expect.stringContaining('engraving on all watches') },
    ]);
    expect(preview.failedChecks).toMatchObject([{ question: WRAP, answer: wrap(5), alreadyFailing: false }]);
    expect(preview.conflicts).toMatchObject([
      { text: express('19.99'), otherSource: 'shipping.txt', otherText: express('12.99') },
    ]);
    expect(preview).toMatchObject({ complete: true, coverage: { questions: { recent: 2 }, checks: { run: 2 } } });
    expect([await stored(), mock.requests]).toEqual([before, 0]);

    const budgets = { ...BUDGETS, answers: { count: 1, ms: 60_000 }, checks: { count: 0, ms: 0 } };
    expect(await previewDraft(app, documentId, { budgets })).toMatchObject({
      complete: false,
      coverage: { questions: { affected: 2, compared: 1, complete: false }, checks: { saved: 2, run: 0 } },
    });
    expect(await previewDraft(app, documentId, { budgets, hideQuestions: true })).toMatchObject({ changedAnswers: [] });
  });

  test('asks a follow-up in its conversation, on the day that the draft starts', async () => {
    const { app } = context;
    const policy = (price) => `Gift wrapping:\nWe offer gift wrapping for any order.\n\n${wrap(price)}`;
    const { documentId } = await put(app, 'gifts.txt', policy(3));
    await put(app, 'gifts.txt', policy(4), { effectiveFrom: new Date('2098-01-01') });
    const { conversationId } = await answerTo(app, 'Do you offer gift wrapping?');
    await answerTo(app, 'How much is it?', { conversationId });
    await saveEdit(app, documentId, { text: policy(5) });
    await dateDraft(app, documentId, { effectiveFrom: new Date('2099-01-01') });
    expect((await previewDraft(app, documentId)).changedAnswers).toContainEqual({
      question: 'How much is it?',
      follows: 'Do you offer gift wrapping?',
      before: expect.stringContaining('$4'),
      after: expect.stringContaining('$5'),
      timesAsked: 1,
    });
  });

  test("covers a ZIP's files, the ones that it drops too, and discarding leaves no trace", async () => {
    const { app } = context;
    const parking = 'Parking is free for two hours.';
    const { documentId } = await put(app, 'all.zip', zip({ 'gifts.txt': wrap(3), 'parking.txt': parking }));
    await answerTo(app, WRAP);
    await save('Is parking free?');
    const texts = await rowsOf(app, 'select id from search_texts order by id');
    await put(app, 'all.zip', zip({ 'gifts.txt': wrap(5), 'new.txt': 'Dogs are welcome.' }), { draft: true });
    expect(await previewDraft(app, documentId)).toMatchObject({
      changedAnswers: [{ before: wrap(3), after: wrap(5) }],
      failedChecks: [{ reason: expect.stringContaining('all.zip/parking.txt') }],
      removedParts: ['all.zip/parking.txt'],
    });
    await expect(openForEditing(app, documentId)).rejects.toMatchObject({ code: 'conflict' });

    await discardDraft(app, documentId);
    expect((await list()).map(({ draftRevision }) => draftRevision)).toEqual([null, null, null]);
    expect(await rowsOf(app, 'select id from search_texts order by id')).toEqual(texts);
    await expect(previewDraft(app, documentId)).rejects.toMatchObject({ code: 'conflict' });
  });
});

describe('editing', () => {
  test('keeps title, visibility, metadata and origin, and refuses to overwrite a newer edit', async () => {
    const { app } = context;
    const kept = { title: 'Presents', visibility: 'internal', metadata: { country: 'UK' }, origin: 'folder' };
    const { documentId } = await put(app, 'gifts.txt', wrap(3), kept);
    const { basedOn, text } = await openForEditing(app, documentId);
    expect(text).toBe(wrap(3));
    await saveEdit(app, documentId, { text: wrap(5), basedOn });
    await expect(saveEdit(app, documentId, { text: wrap(6), basedOn })).rejects.toMatchObject({ code: 'conflict' });
    expect(await list({ query: 'PRESENT gifts', onlyDrafts: true })).toMatchObject([{ revision: 1, draftRevision: 2 }]);
    expect(await list({ query: '%' })).toEqual([]);

    await publishRevision(app, documentId);
    expect(await getDocument(app, documentId)).toMatchObject({ ...kept, text: wrap(5), draftRevision: null });
    for (const [visibility, answer] of [
      ['public', wrap(5)],
      ['internal', FALLBACK],
    ]) {
      await changeVisibility(app, documentId, visibility);
      expect((await answerTo(app, WRAP)).answer).toBe(answer);
    }
  });

  test('keeps the headings, lists and tables of a file that is not text', async () => {
    const { app } = context;
    const page = `<html><h1>Delivery</h1><h2>Prices</h2><table><tr><th>Zone<th>Price<tr><td>North<td>$5<tr><td>A|B<td>$7</table>
      <h3>Notes</h3><p>Quote &lt;b&gt;, *stars* and ~~old~~ as_is.</p><ol><li>Pack it.<li>Send it.</ol></html>`;
    const { documentId } = await put(app, 'delivery.html', page);
    const editable = await openForEditing(app, documentId);
    const { revision } = await saveEdit(app, documentId, editable);
    const [read, edited] = [await getDocument(app, documentId), await getDocument(app, documentId, revision)];
    expect([editable.converted, revision, edited.text, edited.chunks]).toEqual([true, 2, read.text, read.chunks]);
  });

  test('a draft is published for its dates, and can be called off until it starts', async () => {
    const { app } = context;
    const { documentId } = await put(app, 'gifts.txt', wrap(3));
    await saveEdit(app, documentId, { text: wrap(5) });
    const asOf = new Date('2099-01-01');
    const passed = { effectiveUntil: new Date(0) };
    await expect(publishRevision(app, documentId, undefined, passed)).rejects.toThrow(/has passed/);
    await publishRevision(app, documentId, undefined, { effectiveFrom: asOf });
    const tried = async (options) => (await tryQuestion(app, { question: WRAP, ...options })).answer;
    expect([await tried({}), await tried({ asOf })]).toEqual([wrap(3), wrap(5)]);

    await expect(unschedule(app, documentId, 1)).rejects.toMatchObject({ code: 'conflict' });
    await unschedule(app, documentId, 2);
    const answers = [{ asOf }, { withDrafts: true }, { asOf, withDrafts: true }];
    expect(await Promise.all(answers.map(tried))).toEqual([3, 3, 5].map(wrap));
  });

  test('a document that is only an internal draft is listed as internal', async () => {
    await put(context.app, 'codes.txt', 'The door code changes monthly.', { draft: true, visibility: 'internal' });
    expect(await list()).toMatchObject([{ state: 'draft', visibility: 'internal', draftRevision: 1 }]);
  });
});

test("the playground's check passes until the answer changes, and neither stores a conversation", async () => {
  const { app } = context;
  await put(app, 'gifts.txt', wrap(3));
  const { check } = await tryQuestion(app, { question: WRAP, withDrafts: false });
  expect(check).toEqual({ question: WRAP, expect: ['$3'], refuse: false });
  const { id } = await addCheck(app, check);
  expect(await runChecks(app)).toMatchObject({ passed: 1, failed: 0 });
  await put(app, 'gifts.txt', wrap(30));
  expect(await runChecks(app)).toMatchObject({ passed: 0, failed: 1, results: [{ id, answer: wrap(30) }] });
  await expect(changeCheck(app, id, { ...check, refuse: true })).rejects.toMatchObject({ code: 'invalid_request' });
  expect((await save('Was 4111 1111 1111 1111 charged?')).question).not.toContain('4111 1111');
  expect(await stored()).toEqual([{ a: '0', b: '0' }]);
});

test.each([
  ['internal', { visibility: 'internal' }],
  ['draft', { draft: true }],
  ['scheduled', { effectiveFrom: new Date('2099-01-01') }],
  ['ended', { effectiveUntil: new Date('2099-01-01') }, new Date('2100-01-01')],
])('a refusal in the playground names the %s document that would answer', async (why, fields, asOf) => {
  const { app } = context;
  await put(app, 'hours.txt', 'The shop opens at 9am on weekdays.');
  const { documentId } = await put(app, 'gifts.txt', wrap(3), fields);
  const tried = (question) => explainQuestion(app, { question, asOf, withDrafts: false });
  expect(await tried(WRAP)).toMatchObject({ answer: FALLBACK, sources: [], outOfReach: { documentId, why } });
  expect(await tried('Do you sell bicycles?')).toMatchObject({ answer: FALLBACK, outOfReach: null });
});

test('the record of a question in a language that no model in use reads says so', async () => {
  await put(context.app, 'gifts.txt', wrap(3));
  const unread = async (question) =>
    (await tryQuestion(context.app, { question, withDrafts: false })).record.parts[0].unreadLanguage;
  expect([await unread('Wie viel kostet es, ein Geschenk einpacken zu lassen?'), await unread(WRAP)]).toEqual([
    'de',
    undefined,
  ]);
});
