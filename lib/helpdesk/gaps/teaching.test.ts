import { beforeEach, describe, expect, it } from 'vitest';
import { listDraftIds } from '../../../db/queries/drafts.ts';
import { listGaps } from '../../../db/queries/gaps.ts';
import { listTaughtQuestions } from '../../../db/queries/taught.ts';
import { put, searchFor, useFootnote } from '../../../test/support/app.ts';
import { storeExchange } from '../../../test/support/exchanges.ts';
import { ask } from '../../answer/answer.ts';
import { writeCuratedAnswer } from './curated-answers.ts';
import { catchUp } from './group.ts';
import { publishRevision } from '../../knowledge/ingest/history.ts';
import { changeVisibility, deleteDocument, withdrawDocument } from '../../knowledge/ingest/publish.ts';
import { erase } from '../conversations/erase.ts';
import { parseFilter } from '../../knowledge/search/filter.ts';
import { giveFeedback } from '../conversations/conversations.ts';
import { findTaughtPassage } from '../../knowledge/search/taught.ts';
import { teach, unteach } from './teach.ts';

const STUDENTS = 'Do you have a student discount?';
const REWORDED = 'Is there a discount for students?';
const NEIGHBOUR = 'Do you have a military discount?';
const CAMPUS = '## Campus programme\n\nShow proof of enrolment to pay 10% less.';
const VOUCHERS = '## Vouchers\n\nA voucher lasts for two years.';
const DAY_MS = 86_400_000;

const context = useFootnote();
let app, documentId;
const publish = (sections, options) => put(app, 'offers.md', ['# Offers 🎓', ...sections].join('\n\n'), options);
beforeEach(async () => {
  ({ app } = context);
  await app.db.execute('delete from conversations; delete from documents');
  ({ documentId } = await publish([CAMPUS, VOUCHERS], { metadata: { country: 'UK' } }));
});

async function passageWith(words) {
  const found = await searchFor(app, words, { audience: 'staff' });
  const { documentId, heading, text } = found.find((passage) => passage.text.includes(words));
  return { documentId, heading, text };
}
const taught = async (question = STUDENTS, words = 'enrolment', more = {}) =>
  teach(app, { question, ...(await passageWith(words)), ...more });
const find = (question = STUDENTS, scope = {}) =>
  findTaughtPassage(app, question, { asOf: app.now(), audience: 'customer', ...scope });
const states = async (at = app.now()) => (await listTaughtQuestions(app.db, at, 10, 0)).map(({ state }) => state);
const openGaps = async () => {
  await catchUp(app);
  return (await listGaps(app.db, { limit: 10 })).map(({ question }) => question).sort();
};

describe('a taught question', () => {
  it('is answered from its passage, in other words too, and also when it holds two questions', async () => {
    const answerOf = async (question) => (await ask(app, { question })).answer.answer;
    const two = 'Is it cheaper if I am at university? What do I have to do for that?';
    for (const question of [STUDENTS, two]) await taught(question);
    for (const question of [STUDENTS, REWORDED, two]) expect(await answerOf(question)).toMatch(/pay 10% less\.$/);
    expect(await answerOf(NEIGHBOUR)).not.toContain('10%');
  });

  it('needs no model while nothing is taught', async () => {
    const scope = { asOf: app.now(), audience: 'customer' };
    expect(await findTaughtPassage({ db: app.db }, STUDENTS, scope)).toBeUndefined();
  });

  it('finds its passage in other words, and a neighbour does not', async () => {
    expect(await taught()).toMatchObject({ title: 'Offers 🎓', heading: 'Campus programme', state: 'active' });
    expect(await find('do you have a student discount')).toMatchObject({
      question: STUDENTS,
      score: 1,
      passage: { documentId, headingPath: ['Campus programme'], metadata: { country: 'UK' }, spans: expect.any(Array) },
    });
    expect((await find(REWORDED)).passage.text).toContain('10% less');
    expect(await find(NEIGHBOUR)).toBeUndefined();
  });

  it('is not taken for a question that only shares its subject, whose gap stays open', async () => {
    const other = 'Will petrol stations accept my card?';
    await storeExchange(app, other);
    await taught('Can I have another card in addition to my first one?');
    expect([await find(other), await openGaps()]).toEqual([undefined, [other]]);
  });

  it('follows its passage into a new revision, lapses when it changes, and is back after a rollback', async () => {
    await taught();
    await publish([VOUCHERS.replace('two', 'three'), CAMPUS]);
    expect((await find()).passage).toMatchObject({ revision: 2, position: 1 });

    for (const changed of [
      CAMPUS.replace('10%', '5%'),
      CAMPUS.replace('Campus', 'Teacher'),
      CAMPUS.replace('Show', 'Only in May.\n\nShow'),
    ]) {
      await publish([changed, VOUCHERS]);
      expect([await find(), await states()]).toEqual([undefined, ['changed']]);
    }
    await publishRevision(app, documentId, 1);
    expect([(await find()).passage.text, await states()]).toEqual([expect.stringContaining('10%'), ['active']]);
  });

  it('no longer shows as lapsed once it is taught again', async () => {
    await taught();
    await publish([CAMPUS.replace('10%', '5%')]);
    await taught();
    expect(await states()).toEqual(['active', 'replaced']);
  });

  it('keeps to the audience, the filter and the drafts', async () => {
    await taught();
    expect(await find(STUDENTS, { filter: parseFilter("country == 'UK'") })).toBeDefined();
    expect(await find(STUDENTS, { filter: parseFilter("country == 'NL'") })).toBeUndefined();

    await publish([VOUCHERS], { draft: true });
    expect(await find()).toBeDefined();
    expect(await find(STUDENTS, { drafts: await listDraftIds(app.db, app.now()) })).toBeUndefined();

    await changeVisibility(app, documentId, 'internal');
    expect([await find(), await states()]).toEqual([undefined, ['internal']]);
    expect(await find(STUDENTS, { audience: 'staff' })).toBeDefined();
  });

  it('stops when the document expires', async () => {
    await deleteDocument(app, documentId);
    await publish([CAMPUS], { effectiveUntil: new Date(Date.now() + DAY_MS) });
    await taught();
    const later = new Date(Date.now() + 2 * DAY_MS);
    expect([await find(STUDENTS, { asOf: later }), await states(later)]).toEqual([undefined, ['not_in_force']]);
  });

  it('stops when the document is withdrawn, and goes when it is deleted', async () => {
    await taught();
    await withdrawDocument(app, { id: documentId, source: 'offers.md' });
    expect([await find(), await states()]).toEqual([undefined, ['not_in_force']]);
    await deleteDocument(app, documentId);
    expect(await states()).toEqual([]);
  });

  it('takes the passage that was taught last', async () => {
    const first = await taught();
    const second = await taught(STUDENTS.toLowerCase(), 'voucher');
    expect((await find(REWORDED)).passage.text).toContain('voucher');
    expect(await states()).toEqual(['active', 'replaced']);
    expect((await taught()).id).toBe(first.id);
    expect((await find()).passage.text).toContain('enrolment');
    await unteach(app, first.id);
    expect(await find()).toMatchObject({ question: second.question });
  });

  it('is masked as a customer’s question is, and outlives the conversation', async () => {
    const { conversationId } = await storeExchange(app, STUDENTS);
    await taught();
    await erase(app, { conversationId });
    expect(await find()).toBeDefined();
    expect((await taught('Can I pay less with 4111 1111 1111 1111?')).question).not.toContain('4111 1111');
  });

  it('ends the reuse of answers, and so does undoing it', async () => {
    const twice = async () => [
      (await ask(app, { question: STUDENTS })).record.cached,
      (await ask(app, { question: STUDENTS })).record.cached,
    ];
    expect(await twice()).toEqual([undefined, true]);
    const { id } = await taught();
    expect(await twice()).toEqual([undefined, true]);
    await unteach(app, id);
    expect(await twice()).toEqual([undefined, true]);
  });

  it('is refused where it could have no effect', async () => {
    const passage = await passageWith('enrolment');
    const attempt = (changes) => teach(app, { question: STUDENTS, ...passage, ...changes });
    await expect(attempt({ documentId: crypto.randomUUID() })).rejects.toMatchObject({ code: 'not_found' });
    await expect(attempt({ text: 'Pay 90% less.' })).rejects.toThrow('no such passage');
    await writeCuratedAnswer(app, { question: NEIGHBOUR, answer: 'No.' });
    await expect(attempt({ question: NEIGHBOUR })).rejects.toThrow('written answer');
    await changeVisibility(app, documentId, 'internal');
    await expect(attempt({})).rejects.toThrow('public and in force');
    await expect(unteach(app, crypto.randomUUID())).rejects.toMatchObject({ code: 'not_found' });
    expect(await states()).toEqual([]);
  });
});

describe('a gap', () => {
  it('closes when its question is taught, and opens again when that is undone', async () => {
    for (const question of [REWORDED, NEIGHBOUR]) await storeExchange(app, question);
    const { id } = await taught();
    expect(await openGaps()).toEqual([NEIGHBOUR]);
    await unteach(app, id);
    expect(await openGaps()).toEqual([NEIGHBOUR, REWORDED]);
  });

  it('closes by its id when staff reword the question', async () => {
    await storeExchange(app, 'And if I am still at university?');
    await catchUp(app);
    const [gap] = await listGaps(app.db, { limit: 1 });
    await taught(STUDENTS, 'enrolment', { gapId: gap.id });
    expect(await openGaps()).toEqual([]);
  });

  it('opens for a thumbs-down on an answer from after the teaching, and not on one from before', async () => {
    const before = await storeExchange(app, STUDENTS, { status: 'answered' });
    await taught();
    await giveFeedback(app, { messageId: before.messageId, helpful: false });
    expect(await openGaps()).toEqual([]);
    await storeExchange(app, STUDENTS, { status: 'answered', helpful: false });
    expect(await openGaps()).toEqual([STUDENTS]);
  });
});
