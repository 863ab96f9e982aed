import { parse } from 'csv-parse/sync';
import { beforeEach, describe, expect, it } from 'vitest';
import { countCitations } from '../../../db/queries/citations.ts';
import { tickets } from '../../../db/schema/tickets.ts';
import { put, useFootnote } from '../../../test/support/app.ts';
import { storeExchange } from '../../../test/support/exchanges.ts';
import { invite } from '../../platform/access/invitations.ts';
import { removeSample } from '../../knowledge/ingest/sample.ts';
import { changeSettings } from '../../platform/settings/settings.ts';
import { exportConversations } from '../conversations/conversation-export.ts';
import { pageOfConversations } from '../conversations/conversation-list.ts';
import { giveFeedback } from '../conversations/conversations.ts';
import { firstRunChecklist, noteQuestionTried } from './checklist.ts';
import { getOverview } from './overview.ts';
import { mergeRollups } from '../rollups/rollups.ts';

const NOW = '2027-03-10T12:00:00Z';

const context = useFootnote();
let app;
beforeEach(async () => {
  app = { ...context.app, now: () => new Date(NOW) };
  await app.db.execute('delete from conversations; delete from rollups; delete from documents');
  await changeSettings(app, { timeZone: 'Asia/Tokyo' });
});

const answered = (more = {}) => storeExchange(app, 'How long is the warranty?', { status: 'answered', ...more });
const totals = async () => (await getOverview(app, 7)).totals;

/** Conversations of one answer each. The nth took n milliseconds and is n microseconds old. */
const storeMany = (count, text) =>
  app.db.execute(`
    with made as (select n, gen_random_uuid() as id, '${NOW}'::timestamptz - n * interval '1 microsecond' as at
                  from generate_series(1, ${count}) n),
    opened as (insert into conversations (id, created_at, updated_at) select id, at, at from made)
    insert into messages (id, conversation_id, role, text, status, record, created_at)
    select id, id, 'assistant', ${text}, 'answered', json_build_object('timingsMs', json_build_object('total', n)), at from made`);

describe('rollups', () => {
  it("sums each measure by the company's day, and keeps the sums after erasure", async () => {
    const { documentId } = await put(app, 'terms.txt', 'The warranty lasts a year.');
    const record = { tokens: { input: 100, output: 20, cost: 0.25 }, timingsMs: { total: 300 } };
    await answered({ at: '2027-03-09T14:59:00Z', record, sources: [{ documentId }, { documentId }] });
    await answered({ at: '2027-03-09T15:00:00Z', record, sources: [{ documentId }] });
    await answered({ at: '2027-03-01T00:00:00Z' });
    await storeExchange(app, 'Do you sell boats?');
    await storeExchange(app, 'Hello', { status: 'smalltalk' });
    const { conversationId } = await storeExchange(app, 'A person, please', { status: 'handoff' });
    await app.db.insert(tickets).values({ conversationId, createdAt: app.now(), updatedAt: app.now() });

    const overview = await getOverview(app, 7);
    expect(overview.days.slice(-2)).toMatchObject([
      { day: '2027-03-09', questions: 1, answeredShare: 1, handoffs: 0 },
      { day: '2027-03-10', questions: 2, answeredShare: 0.5, handoffs: 1 },
    ]);
    expect(overview).toMatchObject({
      totals: { questions: 3, inputTokens: 200, outputTokens: 40, cost: 0.5, helpfulShare: null },
      previous: { questions: 1 },
      topDocuments: [{ source: 'terms.txt', count: 2 }],
      topGaps: [{ question: 'Do you sell boats?' }],
    });
    expect(await mergeRollups(app)).toBe(0);
    await app.db.execute('delete from conversations');
    expect(await getOverview(app, 7)).toEqual({ ...overview, topGaps: [] });
    expect(await countCitations(app.db, [documentId])).toEqual(new Map([[documentId, 2]]));
  });

  it('counts each answer once through a crash and rival merges, and reads times to within 5%', async () => {
    await storeMany(600, `'A reply.'`);
    let commits = 0;
    const transaction = (work) =>
      app.db.transaction(async (tx) => {
        const count = await work(tx);
        if (count > 0 && ++commits === 2) throw new Error('Lost power');
        return count;
      });
    await expect(mergeRollups({ ...app, db: Object.assign(Object.create(app.db), { transaction }) })).rejects.toThrow(
      'Lost power',
    );
    const [one, other] = await Promise.all([mergeRollups(app), mergeRollups(app)]);
    expect(one + other).toBe(350);
    const { questions, medianMs, p95Ms } = await totals();
    expect(questions).toBe(600);
    expect(Math.abs(medianMs / 300 - 1)).toBeLessThan(0.05);
    expect(Math.abs(p95Ms / 570 - 1)).toBeLessThan(0.05);
  });

  it('counts an answer that appears after later ones were merged', async () => {
    const { conversationId } = await answered();
    await mergeRollups(app);
    await app.db.execute(`
      insert into messages (id, sequence, conversation_id, role, text, status, created_at) overriding system value
      values (gen_random_uuid(), 0, '${conversationId}', 'assistant', 'Late.', 'answered', '2027-03-08T00:00:00Z')`);
    expect((await totals()).questions).toBe(2);
  });

  it('moves a changed rating within its day, even after the time zone changes', async () => {
    const { messageId } = await answered({ at: '2027-03-09T20:00:00Z' });
    await giveFeedback(app, { messageId, helpful: false });
    expect(await totals()).toMatchObject({ questions: 1, helpful: 0, unhelpful: 1 });
    await changeSettings(app, { timeZone: 'UTC' });
    await giveFeedback(app, { messageId, helpful: true });
    expect((await getOverview(app, 7)).days.slice(-2)).toMatchObject([
      { questions: 0, helpful: 0, unhelpful: 0 },
      { questions: 1, helpful: 1, unhelpful: 0 },
    ]);
  });
});

it('ticks the first steps from real state, and is gone when they are done', async () => {
  await put(app, 'sample.txt', 'The sample shop ships in a week.', { origin: 'folder' });
  expect(Object.values(await firstRunChecklist(app))).toEqual(Array(8).fill(false));
  await put(app, 'ours.txt', 'We ship in a day.');
  await changeSettings(app, { companyName: 'Acme' });
  await noteQuestionTried(app);
  expect(Object.values(await firstRunChecklist(app))).toEqual([true, false, false, true, false, false, false, false]);

  await removeSample(app);
  await changeSettings(app, {
    fallbackMessage: 'Write to help@example.com.',
    widgetOrigins: ['https://shop.example.com'],
    skippedSteps: ['connectModel', 'setUpMail'],
  });
  for (const email of ['admin@example.com', 'editor@example.com']) {
    expect(await firstRunChecklist(app)).not.toBeNull();
    await invite(app, { name: 'A key', scopes: ['admin'] }, email, 'admin');
  }
  expect(await firstRunChecklist(app)).toBeNull();
});

describe('the list of conversations', () => {
  const found = async (selected) =>
    (await pageOfConversations(app, { limit: 20, ...selected })).conversations.map(({ question }) => question);
  const exported = async (selection) => Buffer.concat(await Array.fromAsync(exportConversations(app, selection)));

  it('searches and filters, newest first', async () => {
    const [order, chinese, japanese] = [
      'Où est ma COMMANDE <b>A-17</b>?',
      '我想退货怎么办',
      'iPhoneの返品はできますか',
    ];
    await storeExchange(app, order, {
      at: '2027-03-07T14:59:00Z',
      status: 'answered',
      text: 'Refunds take a week.',
      helpful: false,
    });
    await storeExchange(app, chinese, { at: '2027-03-07T15:00:00Z' });
    await storeExchange(app, japanese, { at: '2027-03-09T00:00:00Z', status: 'handoff', helpful: true });
    const cases = [
      [{}, [japanese, chinese, order]],
      [{ search: 'commande où a-17' }, [order]],
      [{ search: 'refund' }, [order]],
      [{ search: '退货' }, [chinese]],
      [{ search: '货退' }, []],
      [{ search: 'iphone 返品' }, [japanese]],
      [{ search: `'):* | !% \\` }, []],
      [{ search: 'reply', outcome: 'refused' }, [chinese]],
      [{ feedback: 'unhelpful' }, [order]],
      [{ feedback: 'helpful' }, [japanese]],
      [{ from: '2027-03-08', to: '2027-03-08' }, [chinese]],
    ];
    for (const [selected, expected] of cases) expect(await found(selected), JSON.stringify(selected)).toEqual(expected);
    for (const selected of [{ cursor: '1_2' }, { from: 'May' }, { from: '2027-03-09', to: '2027-03-08' }])
      await expect(found(selected)).rejects.toMatchObject({ code: 'invalid_request' });
  });

  it('pages and exports through a common word, whether it is recent or not', async () => {
    await storeMany(2200, `case when n <= 1100 then 'lately ' else 'formerly ' end || n`);
    expect(await found({ search: 'lately', limit: 2 })).toEqual(['lately 1', 'lately 2']);
    const { conversations, next } = await pageOfConversations(app, { search: 'formerly', limit: 2 });
    await app.db.execute(`delete from conversations where id = '${conversations[1].id}'`);
    expect(await found({ search: 'formerly', limit: 2, cursor: next })).toEqual(['formerly 1103', 'formerly 1104']);
    const rows = parse(await exported({ search: 'lately' }), { bom: true, columns: true });
    expect(rows.map(({ text }) => text)).toEqual(Array.from({ length: 1100 }, (_, index) => `lately ${index + 1}`));
  });

  it('exports cells that stay text in a spreadsheet', async () => {
    await storeExchange(app, '=1+1;"a",\n退货', { text: '- One\n- Two', helpful: false, comment: ' \t@SUM(A1)' });
    const csv = await exported({});
    expect([...csv.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
    expect(parse(csv, { bom: true, columns: true })).toMatchObject([
      { role: 'user', text: `'=1+1;"a",\n退货`, time: '2027-03-10T21:00:00+09:00' },
      { role: 'assistant', text: "'- One\n- Two", feedback: 'unhelpful', comment: "'@SUM(A1)" },
    ]);
  });
});
