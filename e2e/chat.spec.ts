import { expect } from '@playwright/test';
import { faithfulReply, pausedReply } from '../test/support/mock-openai.ts';
import { askInPage, DEFECTIVE, expectAccessible, remove, test, upload } from './fixtures.ts';

test('a suggestion is answered and rated, survives a reload, and a new chat clears it', async ({ page, quoting }) => {
  await page.goto(quoting);
  const suggestion = page.getByRole('button', { name: 'How long is the warranty?' });
  await suggestion.waitFor();
  await expectAccessible(page);
  await suggestion.click();
  const thumb = page.getByRole('button', { name: 'Helpful', exact: true });
  await Promise.all([page.waitForResponse('**/feedback'), thumb.click()]);

  await page.reload();
  await expect(page.getByRole('article')).toContainText('1-year limited warranty');
  await expect(thumb).toHaveAttribute('aria-pressed', 'true');
  await expectAccessible(page);
  const marker = page.getByRole('button', { name: /^Source 1/ }).first();
  await marker.press('Enter');
  const article = page.getByRole('dialog');
  await expect(article.locator('mark').first()).toBeInViewport();
  expect(await article.getByRole('heading', { level: 3 }).count()).toBeGreaterThan(1);
  await expect(article).not.toContainText('.txt');
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await expect(marker).toBeFocused();

  await page.getByRole('button', { name: 'New chat' }).click();
  await page.reload();
  await expect(suggestion).toBeVisible();
});

test('Enter during composition sends nothing, and the next Enter sends', async ({ page, quoting }) => {
  await page.goto(quoting);
  await page.getByRole('list', { name: 'Suggested questions' }).waitFor();
  const input = page.getByLabel('Your question');
  await input.focus();
  const keyboard = await page.context().newCDPSession(page);
  await keyboard.send('Input.imeSetComposition', { text: 'へんぴん', selectionStart: 4, selectionEnd: 4 });
  await keyboard.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Enter', windowsVirtualKeyCode: 13 });
  await keyboard.send('Input.insertText', { text: '返品' });
  // Safari sends the confirming key after the composition has ended.
  await keyboard.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Enter', windowsVirtualKeyCode: 229 });
  await expect(input).toHaveValue('返品');
  await expect(page.getByRole('article')).toHaveCount(0);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('article')).toContainText('返品');
});

test('Stop ends the model call, and Try again replaces the attempt', async ({ page, writing, mock }) => {
  mock.reply = pausedReply('Defective electronics have 60 days. They can also ', 'be exchanged.').reply;
  await page.goto(writing);
  await expect(await askInPage(page, DEFECTIVE)).toContainText('Defective electronics have 60 days.');
  await page.getByRole('button', { name: 'Stop' }).click();
  await expect.poll(() => mock.abandoned).toBe(1);

  mock.reply = faithfulReply;
  await page.getByRole('button', { name: 'Try again' }).click();
  await page.getByRole('list', { name: 'Sources' }).waitFor();
  await page.reload();
  await expect(page.getByRole('article')).toHaveText([/within 60 days of delivery/]);
});

test('a lost connection is explained, and can be retried', async ({ page, context, quoting }) => {
  await page.goto(quoting);
  await page.getByRole('button', { name: 'How long is the warranty?' }).waitFor();
  await context.setOffline(true);
  await expect((await askInPage(page, DEFECTIVE)).getByRole('alert')).toContainText('could not be reached');
  await expectAccessible(page);
  await context.setOffline(false);
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(page.getByRole('article')).toHaveText([/60 days/]);
});

test('each marker opens its own passage, also after a reload', async ({ page, writing, mock }) => {
  const { documentId } = await (
    await upload(writing, 'outlet.txt', 'Outlet\n\nDefective outlet electronics have a return window of 10 days.')
  ).json();
  mock.reply = () =>
    'Defective electronics get 60 days. [2] Outlet electronics get 10 days. [7] Activated electronics get 30 days. [1]';
  await page.goto(writing);
  await (await askInPage(page, DEFECTIVE)).getByRole('list', { name: 'Sources' }).waitFor();
  for (const deleted of [undefined, '10 days']) {
    for (const [index, days] of ['60 days', '10 days', '30 days'].entries()) {
      await page.getByRole('button', { name: `Source ${index + 1}:` }).click();
      await expect(page.getByRole('dialog').locator('mark')).toContainText(days);
      await expect(page.getByText('changed or withdrawn')).toHaveCount(days === deleted ? 1 : 0);
      await page.getByRole('button', { name: 'Close' }).click();
    }
    await remove(writing, documentId);
    await page.reload();
  }
});

test('markup from a customer or a model stays text', async ({ page, writing, mock }) => {
  mock.reply = () =>
    'Defective electronics get **60 days** <img src=x onerror=alert()> ![pixel](data:,) [returned](javascript:void).';
  await page.goto(writing);
  const exchange = await askInPage(page, `<b>${DEFECTIVE}</b>`);
  await expect(exchange.locator('strong')).toHaveText('60 days');
  await expect(exchange).toContainText('<img src=x onerror=alert()>');
  await expect(exchange.locator('img, b, a')).toHaveCount(0);
});
