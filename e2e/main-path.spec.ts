import { expect } from '@playwright/test';
import { askInPage, askJson, DEFECTIVE, FALLBACK, OFF_TOPIC, test } from './fixtures.ts';

/** Listens as the plainest client would, and never closes the source itself. */
function viaEventSource(page, question) {
  return page.evaluate(
    (asked) =>
      new Promise((resolve) => {
        const heard = { text: '', done: [] };
        const source = new EventSource(`/api/support/chat/stream?question=${encodeURIComponent(asked)}`);
        source.onmessage = (event) => (heard.text += event.data);
        source.addEventListener('done', (event) => heard.done.push(JSON.parse(event.data)));
        source.onerror = () => source.readyState === EventSource.CLOSED && resolve(heard);
      }),
    question,
  );
}

async function walk(page, server, mode) {
  const answered = await askJson(server, DEFECTIVE);
  expect(answered).toMatchObject({ status: 'answered', mode, answer: expect.stringContaining('60 days') });
  expect(answered.answer.length).toBeLessThanOrEqual(400);
  expect(answered.sources[0].source).toBe('return-policy.txt');
  const refused = await askJson(server, OFF_TOPIC);
  expect(refused).toMatchObject({ status: 'refused', answer: FALLBACK, sources: [], citations: [] });

  await page.goto(server);
  const pairs = [
    [DEFECTIVE, answered],
    [OFF_TOPIC, refused],
  ];
  await Promise.all(
    pairs.map(async ([question, json]) => {
      const done = { ...json, conversationId: expect.any(String), messageId: expect.any(String) };
      expect(await viaEventSource(page, question)).toEqual({ text: json.answer, done: [done] });
    }),
  );

  const exchange = await askInPage(page, DEFECTIVE);
  await expect(exchange).toContainText(answered.answer);
  await exchange.getByRole('button', { name: /^Source 1/ }).click();
  await expect(page.getByRole('dialog')).toHaveAccessibleName(answered.sources[0].title);
  await expect(page.getByRole('dialog').locator('mark')).toHaveText(answered.answer);
  await page.keyboard.press('Escape');
  await expect((await askInPage(page, OFF_TOPIC)).locator('.answer')).toHaveText(FALLBACK);
}

test('with no key, JSON, an EventSource and the page give the same answers', ({ page, quoting }) =>
  walk(page, quoting, 'quote'));

test('through a chat model, JSON, an EventSource and the page give the same answers', async ({
  page,
  writing,
  mock,
}) => {
  await walk(page, writing, 'model');
  expect(mock.refusals).toEqual([]);
  expect(mock.embeddings).toContain(DEFECTIVE);
});

test('a table, leading spaces, emoji and Chinese arrive exactly', async ({ page, writing, mock }) => {
  const text =
    '  Defective electronics 🙂 get 60 days.\n\n| Item | Window |\n|---|---|\n| 有缺陷的电子产品 | 60 days |\n\n    Exchanged  too.';
  mock.reply = () => text;
  await page.goto(writing);
  expect((await viaEventSource(page, DEFECTIVE)).text).toBe(text);
  expect((await askJson(writing, DEFECTIVE)).answer).toBe(text);
});
