import { parse } from 'csv-parse/sync';
import { eq } from 'drizzle-orm';
import { describe, expect, test } from 'vitest';
import { revisions } from '../../../db/schema/documents.ts';
import { messages } from '../../../db/schema/conversations.ts';
import { answerTo, put, useFootnote, withSettings } from '../../../test/support/app.ts';
import { changeSettings } from '../../platform/index.ts';
import { requestHandoff } from '../index.ts';
import { readArticle } from './article.ts';
import { exportConversations } from './conversation-export.ts';
import { conversationLanguages, pageOfConversations } from './conversation-list.ts';
import { getConversation, getOwnConversation, giveFeedback, withLanguages } from './conversations.ts';
import { suggestQuestions } from './suggestions.ts';

const context = useFootnote();
const QUESTION = 'How many days do I have to return an item?';

test('choices are reused and reloaded with their answer, and are absent where there are none', async () => {
  const { app } = context;
  await put(app, 'returns.txt', 'Returns\n\nYou can return any item within 30 days of delivery.');
  const everywhere = async (answer) => [
    answer,
    (await getOwnConversation(app, answer.conversationId)).messages[1],
    (await getConversation(app, answer.conversationId)).messages[1],
  ];
  const first = await answerTo(app, QUESTION);
  for (const shown of await everywhere(first)) expect(shown).not.toHaveProperty('choices');

  const choices = [{ label: 'Laptops', question: 'How many days do I have to return a laptop?' }];
  await app.db.update(messages).set({ choices }).where(eq(messages.id, first.messageId));
  for (const shown of await everywhere(await answerTo(app, QUESTION))) expect(shown.choices).toEqual(choices);
});

test('staff see and filter by language, and see why an answer did not help', async () => {
  const { app } = context;
  const { messageId, conversationId } = await answerTo(app, 'X200?', { language: 'pt-BR' });
  await answerTo(app, 'X300?', { language: 'pt' });
  await answerTo(app, QUESTION);
  await giveFeedback(app, { messageId, helpful: false, reason: 'unrelated' });
  const found = async (language) => (await pageOfConversations(app, { limit: 9, language })).conversations;

  expect(await conversationLanguages(app)).toEqual(['en', 'pt']);
  expect((await found('pt')).map(({ language }) => language).sort()).toEqual(['pt', 'pt-BR']);
  expect(await found('PT-br')).toMatchObject([{ id: conversationId, reasons: ['unrelated'] }]);
  expect(await found('de')).toEqual([]);
  const csv = Buffer.concat(await Array.fromAsync(exportConversations(app, { language: 'pt-BR' })));
  expect(parse(csv, { bom: true, columns: true })).toMatchObject([
    { language: 'pt-BR', reason: '' },
    { language: 'pt-BR', reason: 'unrelated' },
  ]);
  await giveFeedback(app, { messageId, helpful: true, reason: 'wrong' });
  expect((await getOwnConversation(app, conversationId)).messages[1]).toMatchObject({
    language: 'pt-BR',
    reason: null,
  });
});

test('suggestions are staff’s for the language, or else in a language that the company serves', async () => {
  const { app } = context;
  await put(app, 'shipping.txt', 'Shipping\n\nStandard shipping costs $5.99 for each order.');
  await changeSettings(app, { translations: { es: { suggestedQuestions: ['¿Envíos?'] } } });
  expect(await suggestQuestions(app, 'es-MX')).toEqual({ questions: ['¿Envíos?'], language: 'es-MX' });
  expect(await suggestQuestions(app, 'ja')).toEqual({
    questions: expect.arrayContaining(['How much does shipping cost?']),
    language: 'en',
  });
  await changeSettings(app, { reset: ['translations'] });
});

test('a customer is asked for an email only when one can be sent, and is told of a handoff in their language', async () => {
  const { app } = context;
  const askForPerson = async (app) => (await answerTo(app, 'Can I talk to a person?')).answer;
  expect(await askForPerson(app)).toMatch(/will appear here\.$/);
  expect(await askForPerson(withSettings(app, { SMTP_URL: 'smtp://127.0.0.1:2525' }))).toContain('add your email');

  const { conversationId } = await answerTo(app, 'X200?', { language: 'de' });
  await requestHandoff(app, { conversationId });
  const shown = await withLanguages(app, (await getOwnConversation(app, conversationId)).messages);
  expect(shown.at(-1)).toMatchObject({ language: 'de', text: expect.stringContaining('Antwort') });
});

describe('the article behind an answer', () => {
  const textOf = (blocks) => blocks.map(({ runs }) => runs.map(({ text }) => text).join('')).join('\n');
  const markedIn = ({ blocks }) =>
    blocks.flatMap(({ runs }) => runs.flatMap(({ marked, text }) => (marked ? text : [])));
  const ENGRAVING = 'Engraving costs $7 for each line.';
  const askEngraving = () => answerTo(context.app, 'How much does engraving cost?');

  test('opens at the cited sentence, and pages both ways through all of a long document', async () => {
    const { app } = context;
    const parts = Array.from({ length: 90 }, (_, index) => `## Part ${index}\n\nShelf ${index} is blue.`);
    parts[45] = `## Engraving\n\n${ENGRAVING}\n\nSee [our fonts](https://example.com/fonts) or [this](javascript:void).`;
    await put(app, 'long.md', `# Handbook\n\n${parts.join('\n\n')}`);
    await app.db.update(revisions).set({ text: 'NOT IN ANY CHUNK' });
    const { messageId } = await askEngraving();
    const read = (from) => readArticle(app, messageId, { source: 0, citation: 0, from });

    const opened = await read();
    expect(markedIn(opened)).toEqual([ENGRAVING]);
    expect(opened.blocks.flatMap(({ runs }) => runs.filter(({ href }) => href))).toMatchObject([
      { text: 'our fonts', href: 'https://example.com/fonts' },
    ]);
    const [before, after] = [await read(opened.previous), await read(opened.next)];
    expect([before.previous, after.next]).toEqual([null, null]);
    const whole = textOf([before, opened, after].flatMap(({ blocks }) => blocks));
    expect(new Set(whole.match(/Shelf \d+/g)).size).toBe(89);
    expect(whole).not.toContain('NOT IN ANY CHUNK');
    await expect(readArticle(app, messageId, { source: 7 })).rejects.toMatchObject({ code: 'not_found' });
  });

  test.each([
    ['replaced', (app) => put(app, 'long.md', '# Handbook\n\nEngraving costs $9 for each line.')],
    ['made internal', (app) => put(app, 'long.md', `# Handbook\n\n${ENGRAVING}`, { visibility: 'internal' })],
  ])('is refused once it has been %s', async (_, change) => {
    const { app } = context;
    await put(app, 'long.md', `# Handbook\n\n${ENGRAVING}`, { visibility: 'public' });
    const { messageId } = await askEngraving();
    expect(markedIn(await readArticle(app, messageId, { source: 0 }))).toEqual([ENGRAVING]);
    await change(app);
    await expect(readArticle(app, messageId, { source: 0 })).rejects.toMatchObject({ code: 'conflict' });
  });
});
