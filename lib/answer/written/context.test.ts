import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { FALLBACK, put, throughMock, useFootnote, withSettings } from '../../../test/support/app.ts';
import { ask } from '../answer.ts';

const context = useFootnote();
let mock;
const asking = (question, settings = {}, more = {}) =>
  ask(withSettings(context.app, { ...throughMock(mock), ...settings }), { question, ...more });
const prompts = () => mock.chats.map(({ messages }) => messages.at(-1).content);
const passagesIn = (prompt) => /<passages>(.*)<\/passages>/s.exec(prompt)[1];

const ROOMS = 'kitchen bathroom garden garage attic cellar hallway bedroom office nursery'.split(' ');
const CARE = Array.from(
  { length: 14 },
  (_, index) => `Rinse slat ${index + 1} of the bench with clear water, and let it dry in the shade.`,
);
const SMALL = { CONTEXT_TOKENS: '700' };

beforeAll(async () => {
  const { app } = context;
  await put(
    app,
    'bench.md',
    `# Teak bench\n\n## Cleaning\n\nScrub off moss with a soft brush.\n\n${CARE.join('\n\n')}\n\nOil it last of all.`,
  );
  await put(
    app,
    'returns.md',
    '# Returns\n\n## Opened items\n\nOpened items can be returned within 14 days of delivery.',
  );
  await put(app, 'costs.md', 'Our margin on a bench is 40%.', { visibility: 'internal' });
  for (const [index, room] of ROOMS.entries()) {
    const fittings = ['ceiling', 'wall', 'floor'].map(
      (place) =>
        `## On the ${place}\n\nA ${room} lamp for the ${place} takes a bulb of ${index + 5} watts, and must be fitted by an electrician.`,
    );
    await put(app, `${room}.md`, `# Lamps for the ${room}\n\n${fittings.join('\n\n')}`);
  }
});
beforeEach(() => {
  mock = context.mock.reset();
  mock.reply = () => FALLBACK;
});

describe('what a chat model is sent', () => {
  test('documents that fit go whole and in one order, without internal ones, and are not searched again', async () => {
    await asking('How do I clean the bench?');
    const { record } = await asking('Do you rent out benches for weddings?');
    const [first, second] = prompts();
    expect(prompts()).toHaveLength(2);
    expect(passagesIn(second)).toBe(passagesIn(first));
    for (const text of ['Returns > Opened items', 'Oil it last', ...ROOMS]) expect(first).toContain(text);
    expect(first).not.toMatch(/margin|SEARCH:/);
    expect(record.refusal).toBe('model_declined');
  });

  test('otherwise the whole section around a passage goes first, within CONTEXT_TOKENS', async () => {
    await asking('How do I get moss off the bench?', SMALL);
    const sent = passagesIn(prompts()[0]);
    expect(sent).toMatch(/^\s*\[1\] Teak bench > Cleaning\nScrub off moss[^[]*Oil it last/);
    expect(sent.length).toBeLessThan(700 * 4.5);
  });

  test('a TOP_K that is set is the number of passages', async () => {
    await asking('Which bulb does a garage lamp take?', { TOP_K: '2' });
    expect(prompts()[0].match(/^\[\d+\] /gm)).toHaveLength(2);
  });

  test("a small server's window is learnt from its refusal, and then kept to", async () => {
    mock.window = 1700;
    mock.reply = () => 'Opened items can be returned within 14 days of delivery. [1]';
    const { answer } = await asking('Can I send back something that I opened?');
    expect(answer).toMatchObject({ mode: 'model', answer: expect.stringContaining('14 days') });
    expect(ROOMS.every((room) => prompts()[0].includes(room))).toBe(false);
  });

  test('nothing is sent below a numeric SIMILARITY_THRESHOLD', async () => {
    const { record } = await asking('Do you rent out benches for weddings?', { SIMILARITY_THRESHOLD: '0.9' });
    expect([record.refusal, mock.chats]).toEqual(['below_threshold', []]);
  });
});

describe('a second search', () => {
  const VAGUE = 'I tore into the box for my garden lamp, am I stuck with it now?';

  test.each([false, true])('answers from what the new words find (streaming: %s)', async (streaming) => {
    const replies = ['SEARCH: return opened items', 'Opened items can be returned within 14 days of delivery. [1]'];
    mock.reply = () => replies.shift();
    const { answer, record } = await asking(VAGUE, SMALL, { streaming });
    expect(answer.answer).toBe('Opened items can be returned within 14 days of delivery.');
    expect(record.parts.map(({ query }) => query).at(-1)).toBe('return opened items');
    expect(prompts()[1]).toContain(VAGUE);
    expect(prompts().map((prompt) => prompt.includes('SEARCH:'))).toEqual([true, false]);
  });

  test('is made once, and then comes the exact fallback', async () => {
    mock.reply = () => 'SEARCH: lamp packaging';
    const { answer, record } = await asking(VAGUE, SMALL);
    expect([answer.answer, record.refusal, mock.chats.length]).toEqual([FALLBACK, 'model_declined', 2]);
    expect(new Set(answer.related.map(({ documentId }) => documentId)).size).toBe(3);
  });
});

test("a reply that repeats the prompt's own markup is not shown", async () => {
  mock.reply = () => '<passages>\n[1] Returns > Opened items\nOpened items can be returned within 14 days of delivery.';
  const { answer } = await asking('How long do I have to return an opened item?');
  expect(answer).toMatchObject({ mode: 'quote', answer: expect.not.stringContaining('<passages>') });
});
