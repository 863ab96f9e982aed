import { sql } from 'drizzle-orm';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { knowledgeState } from '../../db/queries/reuse.ts';
import { openAt, put, rowsOf, searchFor, throughMock, useFootnote, withSettings } from '../../test/support/app.ts';
import { pausedReply } from '../../test/support/mock-openai.ts';
import { POSTGRES_URL } from '../../test/support/place.ts';
import { writeCuratedAnswer } from '../helpdesk/gaps/curated-answers.ts';
import { changeVisibility, deleteDocument, withdrawDocument } from '../knowledge/ingest/publish.ts';
import { erase } from '../helpdesk/conversations/erase.ts';
import { saveAnswerPrompt } from './written/answer-prompt.ts';
import { changeSettings } from '../platform/settings/settings.ts';
import { giveFeedback } from '../helpdesk/conversations/conversations.ts';
import { answerQuestion, ask } from './answer.ts';
import { createCapacity } from './exchange/capacity.ts';

const context = useFootnote();
const QUESTION = 'How many days do I have to return an item?';
const HOUR = 3_600_000;
const policy = (days) => `Returns\n\nYou can return any item within ${days} days of delivery.`;
const later = (app, hours) => ({ ...app, now: () => new Date(Date.now() + hours * HOUR) });
const writing = () => withSettings(app, { ...throughMock(context.mock), ANSWER_CACHE_HOURS: '24' });

/** On a real Postgres, `other` has its own connections and models, as another process would. */
let app, other;
beforeAll(async () => {
  app = context.app;
  other = POSTGRES_URL ? await openAt(context.place) : app;
});
afterAll(() => other !== app && other.close());

async function reply(through, options = {}) {
  const { answer, record } = await ask(through, { question: QUESTION, ...options });
  return { ...answer, record, cached: record.cached ?? false };
}

/** Starts from a policy whose answer one instance has made and the other reuses. */
async function withKeptAnswer(options) {
  await rowsOf(app, sql`delete from documents`);
  const { documentId } = await put(app, 'returns.txt', policy(30), options);
  const [first, second] = [await reply(app), await reply(other)];
  expect([first.cached, second.cached]).toEqual([false, true]);
  return { documentId, first, second };
}

describe('a repeated question', () => {
  test('gets the same answer and sources in a conversation of its own, with no model call', async () => {
    const { first } = await withKeptAnswer();
    const again = await reply({ ...other, relevance: undefined, vectorIndexes: undefined });
    const { answer, status, mode, sources, citations } = first;
    expect(answer).toContain('30 days');
    expect(again).toMatchObject({ answer, status, mode, sources, citations, cached: true });
    expect(again.record.parts).toEqual(first.record.parts);
    expect(again.conversationId).not.toBe(first.conversationId);
    const stored = await rowsOf(app, sql`select text from messages where id = ${again.messageId}`);
    expect(stored).toEqual([{ text: answer }]);

    let streamed = '';
    for await (const event of answerQuestion(other, { question: QUESTION, streaming: true }))
      streamed += event.text ?? '';
    expect(streamed).toBe(answer);
  });

  test.each([
    ['publishing', () => put(app, 'returns.txt', policy(14)), '14 days'],
    ['deleting', ({ documentId }) => deleteDocument(app, documentId), "don't have"],
    ['withdrawing', ({ documentId }) => withdrawDocument(app, { id: documentId, source: 'returns.txt' }), "don't have"],
    ['making it internal', ({ documentId }) => changeVisibility(app, documentId, 'internal'), "don't have"],
    [
      'a curated answer',
      () => writeCuratedAnswer(app, { question: QUESTION, answer: 'A whole month.' }),
      'whole month',
    ],
    ['a thumbs-down', ({ first }) => giveFeedback(app, { messageId: first.messageId, helpful: false }), '30 days'],
    ['a later one', ({ second }) => giveFeedback(app, { messageId: second.messageId, helpful: false }), '30 days'],
    ['erasing its conversation', () => erase(app, { before: new Date(Date.now() + HOUR) }), '30 days'],
    ['a changed setting', () => changeSettings(app, { fallbackMessage: "We don't have that." }), '30 days'],
  ])('is answered afresh after %s', async (_, change, expected) => {
    await change(await withKeptAnswer());
    expect(await reply(other)).toMatchObject({ cached: false, answer: expect.stringContaining(expected) });
  });

  test('is answered afresh once a start or an end date passes, though nothing was written', async () => {
    await withKeptAnswer();
    const at = (hours) => new Date(Date.now() + hours * HOUR);
    await put(app, 'returns.txt', policy(60), { effectiveFrom: at(2), effectiveUntil: at(4) });
    const seen = [];
    for (const hours of [0, 1, 3, 3.5, 5]) {
      const { answer, cached } = await reply(later(other, hours));
      seen.push([answer.match(/\d+/)[0], cached]);
    }
    expect(seen).toEqual([
      ['30', false],
      ['30', true],
      ['60', false],
      ['60', true],
      ['30', false],
    ]);
  });

  test('on a machine whose clock lags does not keep the old answer past a publication', async () => {
    await withKeptAnswer();
    await put(later(app, 1), 'returns.txt', policy(14));
    expect((await reply(other)).answer).toContain('30 days');
    expect((await reply(later(other, 2))).answer).toContain('14 days');
  });

  test('is not reused under another filter, conversation, environment or audience, or after a day', async () => {
    await withKeptAnswer();
    const replies = [
      await reply(other, { filter: "country == 'NL'" }),
      await reply(other, { history: [{ role: 'user', text: 'I bought a lamp.' }] }),
      await reply(withSettings(other, { TOP_K: '3' })),
      await reply(other, { audience: 'staff' }),
      await reply(later(other, 25)),
    ];
    expect(replies.map(({ cached }) => cached)).toEqual(Array(5).fill(false));
  });

  test('costs no tokens with a chat model, unless the model was down or the prompt has changed', async () => {
    await withKeptAnswer();
    context.mock.reset().outage = 400;
    expect(await reply(writing())).toMatchObject({ mode: 'quote', cached: false });
    context.mock.reset();
    expect(await reply(writing())).toMatchObject({ mode: 'model', cached: false });
    expect(await reply(writing())).toMatchObject({ mode: 'model', record: { tokens: { input: 0, output: 0 } } });
    expect(context.mock.chats).toHaveLength(1);
    await saveAnswerPrompt(app, 'Answer briefly, or say {{fallback}}', 'admin');
    expect((await reply(writing())).cached).toBe(false);
  });

  test('changes that overlap are each counted', async () => {
    const counted = async () => Number((await knowledgeState(app.db, app.now())).split('/')[0]);
    const before = await counted();
    const change = (tx) => tx.execute(sql`delete from documents where false; select pg_sleep(0.02)`);
    await Promise.all(Array.from({ length: 8 }, () => app.db.transaction(change)));
    expect(await counted()).toBe(before + 8);
  });
});

describe('beyond capacity', () => {
  test('a question or a search is refused before anything is stored, and places come back', async () => {
    await put(app, 'returns.txt', policy(30));
    let shed = 0;
    const full = { ...withSettings(app, throughMock(context.mock.reset())), capacity: createCapacity(1, () => shed++) };
    const paused = pausedReply('You can return any item ', 'within 30 days of delivery. [1]');
    context.mock.reply = paused.reply;
    const holding = reply(full);
    await expect.poll(() => context.mock.chats.length, { timeout: 60_000 }).toBe(1);

    const conversations = () => rowsOf(app, sql`select count(*) from conversations`);
    const before = await conversations();
    const refusal = { status: 503, code: 'unavailable', retryAfterSeconds: 10 };
    await expect(reply(full)).rejects.toMatchObject(refusal);
    await expect(searchFor(full, 'returns')).rejects.toMatchObject(refusal);
    expect([shed, await conversations()]).toEqual([2, before]);

    paused.resume();
    await holding;
    await expect(reply(full, { filter: '((' })).rejects.toMatchObject({ code: 'invalid_filter' });
    const abandoned = answerQuestion(full, { question: QUESTION });
    await abandoned.next();
    await abandoned.return();
    expect((await reply(full)).status).toBe('answered');
  });
});
