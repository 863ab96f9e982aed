import { beforeEach, describe, expect, test } from 'vitest';
import { answerTo, put, rowsOf, searchFor, useFootnote } from '../../../test/support/app.ts';
import { getConversation } from '../../helpdesk/conversations/conversations.ts';
import { suggestQuestions } from '../../helpdesk/conversations/suggestions.ts';
import { parseInstant } from '../../platform/settings/dates.ts';
import { getDocument } from '../../helpdesk/reports/documents.ts';
import { diffRevisions, publishRevision } from './history.ts';
import { deleteDocument } from './publish.ts';

const context = useFootnote();
const QUESTION = 'How long is the return window?';
const ZONE = 'America/New_York';
let app;
let now;

beforeEach(async () => {
  now = new Date('2030-06-01T12:00:00Z');
  app = { ...context.app, now: () => new Date(now.setMilliseconds(now.getMilliseconds() + 1)) };
  for (const { id } of await rowsOf(app, 'select id from documents')) await deleteDocument(app, id);
});

const send = (days, options) =>
  put(app, 'returns.txt', `Returns\n\nThe return window is ${days} days.\n\nLabels are free.`, options);
const during = (from, until) => ({
  effectiveFrom: from && parseInstant('from', from, ZONE, 'first'),
  effectiveUntil: until && parseInstant('until', until, ZONE, 'after'),
});

async function daysAt(time) {
  const { answer } = await answerTo(app, QUESTION, { asOf: time && new Date(time) });
  return Number(/(\d+) days/.exec(answer)?.[1] ?? 0);
}

describe('dates', () => {
  test("a holiday policy holds for whole days in the shop's zone, and the earlier one then returns", async () => {
    await send(30);
    await send(90, during('2030-12-01', '2030-12-31'));
    const moments = ['2030-12-01T04:59:59Z', '2030-12-01T05:00:00Z', '2031-01-01T04:59:59Z', '2031-01-01T05:00:00Z'];
    expect(await Promise.all(moments.map(daysAt))).toEqual([30, 90, 90, 30]);
    now = new Date('2030-12-15');
    expect(await daysAt()).toBe(90);
  });

  test('asOf gives what the answer was', async () => {
    await send(30);
    now = new Date('2030-07-01');
    await send(14);
    expect(await Promise.all(['2029-01-01', '2030-06-15', '2030-07-02'].map(daysAt))).toEqual([30, 30, 14]);
  });

  test('a correction made now does not cancel a change scheduled for later', async () => {
    await send(30);
    await send(45, during('2031-01-01'));
    await send(28);
    expect([await daysAt(), await daysAt('2031-02-01')]).toEqual([28, 45]);
  });

  test('a revision dated from earlier today takes over at once', async () => {
    await send(30);
    await send(14, during('2030-06-01'));
    expect(await daysAt()).toBe(14);
  });

  test('sending the standing text again leaves a holiday policy in force', async () => {
    await send(30);
    await send(90, during('2030-05-01', '2030-06-30'));
    expect([(await send(30)).changed, await daysAt()]).toEqual([false, 90]);
  });

  test('scheduling a public revision does not expose the internal one before it', async () => {
    await send(30, { visibility: 'internal' });
    await send(14, { ...during('2031-01-01'), visibility: 'public' });
    expect([await daysAt(), await daysAt('2031-02-01')]).toEqual([0, 14]);
  });

  test('a document with nothing in force does not answer', async () => {
    const { documentId } = await send(30, during(undefined, '2030-05-31'));
    expect([await daysAt(), (await getDocument(app, documentId)).state]).toEqual([0, 'expired']);
    await expect(send(14, during('2030-02-02', '2030-02-01'))).rejects.toThrow(/effectiveUntil/);
  });
});

describe('history', () => {
  test('a draft changes nothing until it is published', async () => {
    const { documentId } = await send(30);
    await send(14, { draft: true, metadata: { year: 2031 } });
    expect(await searchFor(app, QUESTION, { audience: 'staff' })).toMatchObject([{ revision: 1 }]);
    expect((await getDocument(app, documentId)).metadata).toEqual({});
    expect(await publishRevision(app, documentId)).toEqual({ documentId, revision: 2 });
    expect([await daysAt(), (await getDocument(app, documentId)).metadata]).toEqual([14, { year: 2031 }]);
    await expect(publishRevision(app, documentId)).rejects.toMatchObject({ code: 'conflict' });
  });

  test('a rollback is a new revision, and an old conversation still holds what it cited', async () => {
    const { documentId } = await send(30);
    await send(14);
    const { conversationId } = await answerTo(app, QUESTION);
    expect((await publishRevision(app, documentId, 1)).revision).toBe(3);
    expect(await daysAt()).toBe(30);
    expect((await getConversation(app, conversationId)).messages[1].sources).toMatchObject([
      { revision: 2, text: expect.stringContaining('14 days') },
    ]);
    await expect(publishRevision(app, documentId, 9)).rejects.toMatchObject({ code: 'not_found' });
  });

  test('a diff shows the lines that changed', async () => {
    const { documentId } = await send(30);
    await send(14);
    expect((await diffRevisions(app, documentId, {})).changes.filter(({ type }) => type !== 'same')).toEqual([
      { type: 'removed', text: 'The return window is 30 days.\n' },
      { type: 'added', text: 'The return window is 14 days.\n' },
    ]);
  });
});

test('an internal document serves staff, and never a customer', async () => {
  const faq = '# Staff notes\n\n## What is the secret discount code?\n\nThe secret discount code is ZEBRA.';
  await put(app, 'notes.md', faq);
  expect((await suggestQuestions(app)).questions).toEqual(['What is the secret discount code?']);
  await put(app, 'notes.md', faq, { visibility: 'internal' });
  await send(30);

  const replies = await Promise.all(
    ['What is the secret discount code?', 'Is the secret discount large?'].map((question) => answerTo(app, question)),
  );
  expect(JSON.stringify([replies, await suggestQuestions(app)])).not.toMatch(/ZEBRA|notes\.md|secret/);
  expect((await searchFor(app, 'secret discount', { audience: 'staff' }))[0].docId).toBe('notes.md');
});
