import { expect } from '@playwright/test';
import { faithfulReply, pausedReply } from '../test/support/mock-openai.ts';
import { askInPage, configure, DEFECTIVE, expectAccessible, remove, signInAs, test, upload } from './fixtures.ts';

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

test('staff word a language, and its customers get the chat in it', async ({ page, browser, quoting }) => {
  const fallback = 'لا تتوفر لدي هذه المعلومة.';
  await signInAs(page, quoting, 'admin');
  await page.goto(`${quoting}/admin/settings`);
  await page.getByRole('button', { name: 'Languages' }).click();
  await page.getByLabel('Add a language').selectOption('Arabic');
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  await page.getByLabel('Fallback message in Arabic').fill(fallback);
  await page.getByLabel('Suggested questions in Arabic').fill('ما هي عاصمة فرنسا؟\n');
  await expectAccessible(page);
  // Saving the list would set this shared server downloading models.
  await page.route('**/api/settings', (route) => {
    const { languages, ...rest } = route.request().postDataJSON() ?? {};
    return route.continue(String(languages) === 'ar' ? { postData: rest } : {});
  });
  await page.getByRole('button', { name: 'Save changes' }).click();
  await expect(page.getByText('Saved.', { exact: true })).toBeVisible();

  const context = await browser.newContext({ locale: 'ar-EG' });
  try {
    const customer = await context.newPage();
    const scripts = [];
    customer.on('response', (response) => /\.js$|\/$/.test(response.url()) && scripts.push(response.text()));
    await customer.goto(quoting);
    await expect(customer.locator('html[lang=ar][dir=rtl]')).toContainText('كيف يمكننا مساعدتك؟');
    await customer.getByRole('button', { name: 'ما هي عاصمة فرنسا؟' }).click();
    await expect(customer.locator('.answer[lang^=ar][dir=rtl]')).toHaveText(fallback);
    expect((await Promise.all(scripts)).join()).not.toMatch(/New chat|Neuer Chat/);
    await customer.getByRole('button', { name: 'غير مفيدة' }).click();
    await Promise.all([
      customer.waitForResponse((response) => response.request().postData()?.includes('incomplete')),
      customer.getByRole('button', { name: 'ناقصة' }).click(),
    ]);
    await expect(customer.getByRole('button', { name: 'التحدث إلى موظف' })).toBeVisible();
    await expectAccessible(customer);

    await page.goto(`${quoting}/admin/conversations`);
    await page.getByLabel('Language').selectOption('Arabic');
    await expect(page.getByRole('list', { name: 'Conversations' }).getByRole('listitem')).toHaveText([
      /Arabic.*Not helpful: something is missing/,
    ]);

    // Too short to show its language, so the page's is taken.
    await customer.goto(`${quoting}/?language=ja`);
    await customer.getByRole('button', { name: '新しいチャット' }).click();
    await customer.getByLabel('ご質問', { exact: true }).fill('warranty length?');
    await customer.keyboard.press('Enter');
    await expect(customer.getByText('英語の原文から引用')).toBeVisible();
    await customer.reload();
    await expect(customer.getByText('英語の原文から引用')).toBeVisible();
    await expect(customer.locator('.answer')).toHaveAttribute('lang', 'en');
    await context.setOffline(true);
    await customer.getByLabel('ご質問', { exact: true }).fill('送料はいくらですか？');
    await customer.keyboard.press('Enter');
    await expect(customer.getByRole('log').getByRole('alert')).toContainText('サーバーに接続できませんでした');
    await expectAccessible(customer);
  } finally {
    await context.close();
    await configure(quoting, { reset: ['translations'] });
  }
});
