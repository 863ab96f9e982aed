import { readFileSync } from 'node:fs';
import { sql } from 'drizzle-orm';
import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { deleteFacts, listFacts } from '../../db/queries/memory.ts';
import { answerTo, put, rowsOf, throughMock, useFootnote, withSettings } from '../../test/support/app.ts';
import { parseSpecialists } from './exchange/specialists.ts';
import { createVault } from '../platform/config/vault.ts';
import { applyRetention, erase } from '../helpdesk/conversations/erase.ts';
import { listAnswerPrompts, saveAnswerPrompt } from './written/answer-prompt.ts';
import { changeSettings, loadSecret, showSettings } from '../platform/settings/settings.ts';
import { giveFeedback } from '../helpdesk/conversations/conversations.ts';
import { openTicket } from '../helpdesk/tickets/open.ts';
import { ask } from './answer.ts';

const context = useFootnote();
const SHIPPING = 'How much does express shipping cost?';
const writing = (settings) => withSettings(context.app, { ...throughMock(context.mock.reset()), ...settings });
let app;

/** Every row of every table of ours, as text. */
async function everythingStored() {
  const tables = await rowsOf(
    app,
    sql`select tablename from pg_tables where schemaname = 'public' and tablename <> 'embeddings'`,
  );
  const reads = tables.map(({ tablename }) => sql`select stored::text from ${sql.identifier(tablename)} stored`);
  return JSON.stringify(await rowsOf(app, sql.join(reads, sql` union all `)));
}

beforeAll(async () => {
  ({ app } = context);
  await put(app, 'shipping.md', '# Shipping\n\nExpress shipping costs $12 for each order.', {
    metadata: { team: 'orders' },
  });
  await put(app, 'invoices.md', '# Invoices\n\nA paper invoice costs $2 for each copy.', {
    metadata: { team: 'billing' },
  });
  await put(app, 'x200.md', '# X200 speaker\n\nThe battery of the X200 lasts 12 hours.');
  await put(app, 'x300.md', '# X300 speaker\n\nThe battery of the X300 lasts 20 hours.');
});
afterEach(() => app.db.execute(sql`delete from settings where key like 'console%'`));

describe('settings', () => {
  test("staff's settings go before the environment's, until they are reset", async () => {
    const own = withSettings(app, { FALLBACK_MESSAGE: 'From the environment.' });
    await changeSettings(app, { fallbackMessage: 'Ring us.\r\nAny time.', strictness: 'strict' });
    const { answer, record } = await ask(own, { question: 'Who painted the Mona Lisa?' });
    expect([answer.answer, record.strictness]).toEqual(['Ring us.\nAny time.', 'strict']);
    await changeSettings(app, { reset: ['fallbackMessage'] });
    expect(await showSettings(own)).toMatchObject({ fallbackMessage: 'From the environment.', strictness: 'strict' });
  });

  test('a secret is stored encrypted and never shown', async () => {
    await changeSettings(app, { webhookSecret: 'the webhook secret' });
    expect(await loadSecret(app, 'webhookSecret')).toBe('the webhook secret');
    expect((await showSettings(app)).secrets).toEqual(['webhookSecret']);
    expect(JSON.stringify(await showSettings(app)) + (await everythingStored())).not.toContain('the webhook secret');
    await expect(loadSecret({ ...app, vault: createVault('another') }, 'webhookSecret')).rejects.toThrow(/SECRET_KEY/);
  });

  test('each version of the prompt is kept, used and recorded', async () => {
    await changeSettings(app, { companyName: 'Northwind' });
    await saveAnswerPrompt(app, 'Be brief for {{company}}.', 'lead@example.com');
    const { record } = await ask(writing(), { question: SHIPPING });
    expect([context.mock.chats[0].messages[0].content, record.promptVersion]).toEqual([
      'Be brief for Northwind.',
      `${app.prompts.version}+1`,
    ]);
    await expect(saveAnswerPrompt(app, '{{secret}}', 'lead@example.com')).rejects.toThrow(/not a placeholder/);
    await saveAnswerPrompt(app, app.prompts.template('answer'), 'lead@example.com');
    expect((await listAnswerPrompts(app, 9)).map(({ isShipped }) => isShipped)).toEqual([true, false, true]);
  });
});

describe('privacy', () => {
  const DETAILS = 'My card is 4242 4242 4242 4242, my password is hunter2! and I am at pat@example.com.';

  test.each([
    [false, /4242 4242|hunter2/],
    [true, /4242 4242|hunter2|pat@example/],
  ])('with maskContacts %s, nothing sensitive is stored or sent', async (maskContacts, hidden) => {
    await app.db.execute(sql`delete from conversations`);
    await changeSettings(app, { maskContacts });
    const { messageId, conversationId } = await answerTo(writing(), `${DETAILS} ${SHIPPING}`, {
      history: [{ role: 'user', text: DETAILS }],
    });
    await giveFeedback(app, { messageId, helpful: false, comment: DETAILS });
    await answerTo(app, `${DETAILS} Let me talk to a human.`, { conversationId });
    for (const kept of [JSON.stringify(context.mock.chats), await everythingStored()]) {
      expect(kept).toContain('[card number]');
      expect(kept).not.toMatch(hidden);
      expect(kept.includes('pat@example.com')).toBe(!maskContacts);
    }
  });

  test("erasure takes all of one customer's and nothing of another's", async () => {
    await changeSettings(app, { rememberCustomers: true });
    const { conversationId } = await answerTo(app, 'I own a zeppelin. Do you sell helium?', { customerId: 'c-7' });
    await openTicket(app, { conversationId, email: 'ann@example.com', note: 'About the zeppelin' });
    await answerTo(app, 'This is Ann@Example.com. Do you repair a theremin?');
    await answerTo(app, 'This is joann@example.com. Do you tune a harpsichord?', { customerId: 'c-8' });
    expect(await erase(app, { email: 'ann@example.com' })).toBe(2);
    expect(await everythingStored()).not.toMatch(/zeppelin|theremin|,c-7\b/);
    expect(await everythingStored()).toContain('harpsichord');
    expect(await erase(app, { customerId: 'c-8' })).toBe(1);
  });

  test('retention erases old conversations, unless a ticket is open', async () => {
    await app.db.execute(sql`delete from conversations`);
    const onDay = (day) => ({ ...app, now: () => new Date(Date.now() + day * 86_400_000) });
    await answerTo(app, 'hello');
    const kept = [await answerTo(app, 'I want to talk to a human'), await answerTo(onDay(20), 'hello')];
    await applyRetention(onDay(31));
    expect(await rowsOf(app, sql`select from conversations`)).toHaveLength(3);
    await changeSettings(app, { retentionDays: 30 });
    await applyRetention(onDay(31));
    expect(await rowsOf(app, sql`select id from conversations order by created_at`)).toEqual(
      kept.map(({ conversationId: id }) => ({ id })),
    );
  });
});

describe('memory', () => {
  const BATTERY = 'How long does the battery last?';

  test('a stated fact is recalled in a later conversation, for that customer only, until it is erased', async () => {
    await answerTo(app, 'I own the X200.', { customerId: 'a' });
    expect(await listFacts(app.db, 'a')).toEqual([]);
    await changeSettings(app, { rememberCustomers: true });
    await answerTo(app, `I own the X200. ${SHIPPING}`, { customerId: 'a' });
    await answerTo(app, 'Hi, I own the X300 and I love it.', { customerId: 'b' });
    const asked = (customerId, question = BATTERY) => ask(app, { question, customerId });
    expect((await asked('a')).answer.answer).toBe('The battery of the X200 lasts 12 hours.');
    expect((await asked('b')).answer.answer).toBe('The battery of the X300 lasts 20 hours.');
    expect((await asked('a', 'How long does the X300 battery last?')).answer.answer).toContain('20 hours');
    expect((await asked('a', 'Who painted the Mona Lisa?')).answer.status).toBe('refused');
    expect((await asked('a', SHIPPING)).answer.answer).toBe('Express shipping costs $12 for each order.');
    expect((await asked('c')).record.recalledFacts).toBe(0);
    await answerTo(writing(), BATTERY, { customerId: 'b' });
    expect(JSON.parse(context.mock.chats[0].messages.at(-1).content).conversation).toEqual([
      { role: 'user', text: 'I own the X300.' },
    ]);

    await answerTo(app, 'I now own the X300.', { customerId: 'a' });
    const facts = await listFacts(app.db, 'a');
    expect(facts).toMatchObject([{ text: 'I now own the X300.' }]);
    await deleteFacts(app.db, 'b', facts[0].id);
    expect((await asked('a')).record.recalledFacts).toBe(1);
    await deleteFacts(app.db, 'a');
    expect((await asked('a')).record.recalledFacts).toBe(0);
  });

  test('a customer lives in one place at a time', async () => {
    await changeSettings(app, { rememberCustomers: true });
    for (const said of ['We live in Canada.', 'I own the X200.', 'We moved to Germany.'])
      await answerTo(app, said, { customerId: 'd' });
    expect((await listFacts(app.db, 'd')).map(({ text }) => text)).toEqual(['We moved to Germany.', 'I own the X200.']);
  });

  test('a long conversation reaches a model within its budget, newest turns first', async () => {
    const history = Array.from({ length: 200 }, (_, turn) => ({
      role: 'user',
      text: `Turn ${turn}. ${'words '.repeat(40)}`,
    }));
    await answerTo(writing({ HISTORY_TOKENS: '200' }), SHIPPING, { history });
    const { conversation } = JSON.parse(context.mock.chats[0].messages.at(-1).content);
    expect(conversation).toEqual(history.slice(-2));
  });
});

describe('specialists', () => {
  const example = readFileSync('examples/agents.yaml', 'utf8');

  test("with no chat model a question goes by meaning, and is answered from that agent's documents alone", async () => {
    const team = { ...app, specialists: parseSpecialists(example) };
    const { answer, record } = await ask(team, { question: SHIPPING });
    expect([answer.sources[0].source, record.agentPath]).toEqual(['shipping.md', ['reception', 'orders']]);
    const invoice = await ask(team, { question: 'What does a paper invoice cost?' });
    expect([invoice.record.agent, invoice.record.parts[0].passages.map(({ source }) => source)]).toEqual([
      'billing',
      ['invoices.md'],
    ]);
    expect((await answerTo(team, SHIPPING, { filter: "team == 'billing'" })).status).toBe('refused');
    expect((await ask(app, { question: SHIPPING })).record.agent).toBeUndefined();
  });

  test.each([
    ['[billing]', '[accounts]', /no agent named "accounts"/],
    ["team == 'billing'", 'team ==', /filter of billing/],
    ['tools:', 'tool:', /Unrecognized key: "tool"/],
  ])('a file with %s as %s is refused with the cause', (right, wrong, cause) => {
    expect(() => parseSpecialists(example.replace(right, wrong))).toThrow(cause);
  });
});

describe('another language', () => {
  test.each([
    ['Danke schön!', 'de', /^Gern geschehen/],
    ['Hola', 'es', /^¡Hola!/],
    ['转人工', 'zh', /^我已将/],
  ])('"%s" has its reply in that language', async (question, language, reply) => {
    expect((await ask(app, { question })).answer).toMatchObject({ language, answer: expect.stringMatching(reply) });
  });

  test('a chat model is told the language, and its figures are read in it', async () => {
    const own = writing();
    context.mock.reply = () => 'Der Expressversand kostet 12,00 $ pro Bestellung.';
    const { answer } = await ask(own, { question: 'Wie viel kostet der Express-Versand für eine Bestellung?' });
    expect(JSON.stringify(context.mock.chats)).toContain('Write the answer in German');
    expect(answer).toMatchObject({ mode: 'model', answer: expect.stringContaining('12,00 $') });
  });
});
