import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { parse } from 'csv-parse/sync';
import {
  AS_STAFF,
  askInPage,
  askJson,
  DEFECTIVE,
  expectAccessible,
  FALLBACK,
  getAsStaff,
  post,
  signInAs,
  test,
} from './fixtures.ts';

const STUDENTS = 'Do you have a student discount?';
const REWORDED = 'Do students get a discount?';
const ANSWER = 'Students get 10% off with a valid card.';

test('an editor answers a gap, and paraphrases get the answer word for word', async ({ page, quoting }) => {
  await page.goto(quoting);
  await expect(await askInPage(page, STUDENTS)).toContainText(FALLBACK);
  for (const question of [STUDENTS, REWORDED]) await askJson(quoting, question);

  await signInAs(page, quoting, 'editor');
  await page.goto(`${quoting}/admin/gaps`);
  const gap = page.getByRole('list', { name: 'Gaps' }).getByRole('listitem').filter({ hasText: STUDENTS });
  await expect(gap).toContainText('Asked 3 times');
  await expectAccessible(page);
  await gap.getByRole('button', { name: /^Fix the answer/ }).click();
  await page.getByRole('button', { name: 'Write the answer' }).click();
  await page.getByRole('textbox', { name: 'Answer' }).fill(ANSWER);
  await page.getByRole('checkbox', { name: REWORDED }).check();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Publish' }).click();
  const again = page.getByRole('region', { name: 'Asked again' });
  await expect(again).toContainText(ANSWER);
  await expectAccessible(page);
  await page.getByLabel('Try it in other words').fill('Do you have a military discount?');
  await page.keyboard.press('Enter');
  await expect(again).toContainText('This reply does not come from your fix.');
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(gap).toHaveCount(0);

  expect(await askJson(quoting, 'Is there a discount for students?')).toMatchObject({
    answer: ANSWER,
    status: 'answered',
    mode: 'curated',
  });
  expect(await askJson(quoting, 'Do you have a military discount?')).toMatchObject({ answer: FALLBACK });

  await page.getByRole('button', { name: 'Written answers' }).click();
  await page.getByRole('button', { name: `Edit: ${STUDENTS}` }).click();
  await expect(page.getByLabel('Other wordings')).toHaveValue(REWORDED);
  await page.getByRole('textbox', { name: 'Answer' }).fill('Not any more.');
  await page.getByRole('button', { name: 'Publish' }).click();
  await expect(again).toContainText('Not any more.');
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(page.getByRole('list', { name: 'Written answers' })).toContainText('Not any more.');
  await page.getByRole('button', { name: `Delete: ${STUDENTS}` }).click();
  await page.getByRole('button', { name: 'Delete', exact: true }).click();
  await page.getByRole('button', { name: 'Open gaps' }).click();
  await gap.getByRole('button', { name: /^Dismiss/ }).click();
  await page.getByRole('button', { name: 'Dismiss', exact: true }).click();
  await expect(gap).toHaveCount(0);
});

test('an admin finds, exports, reads and erases a conversation', async ({ page, quoting }) => {
  const formula = '=ZEPPELIN() is it in stock?';
  const { conversationId, messageId } = await askJson(quoting, DEFECTIVE);
  await post(`${quoting}/api/support/feedback`, { messageId, helpful: false, comment: 'Too short.' });
  await askJson(quoting, formula, { conversationId });
  await askJson(quoting, 'How long is the warranty?');

  await signInAs(page, quoting, 'admin');
  await page.goto(`${quoting}/admin/conversations`);
  const rows = page.getByRole('list', { name: 'Conversations' }).getByRole('listitem');
  await expect(rows.first()).toContainText('How long is the warranty?');
  await expectAccessible(page);
  await page.getByLabel('Search').fill('zeppel');
  await page.getByLabel('Feedback').selectOption('unhelpful');
  await expect(page).toHaveURL(/search=zeppel&feedback=unhelpful/);
  await expect(rows).toHaveCount(1);

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Export CSV' }).click(),
  ]);
  expect(parse(await readFile(await download.path()), { bom: true, columns: true })).toMatchObject([
    { text: DEFECTIVE },
    { sources: 'return-policy.txt', comment: 'Too short.' },
    { text: `'${formula}` },
    { role: 'assistant' },
  ]);

  await rows.getByRole('link').click();
  await expect(page.getByText('Too short.')).toBeVisible();
  await expect(page.getByRole('button', { name: /^Fix the answer/ })).toHaveCount(2);
  await page.getByText('Passages, scores and details').first().click();
  await expect(page.getByText('Strictness', { exact: true }).first()).toBeVisible();
  await expect(page.getByRole('link', { name: 'Try in the playground' }).first()).toHaveAttribute(
    'href',
    /question=How\+long/,
  );
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Erase' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Erase' }).click();
  await expect(page).toHaveURL(`${quoting}/admin/conversations`);
  expect((await fetch(`${quoting}/api/conversations/${conversationId}`, { headers: AS_STAFF })).status).toBe(404);
});

test('the overview counts a question at once, and leads on from the sample', async ({ page, quoting }) => {
  const before = (await getAsStaff(`${quoting}/api/overview`)).totals.questions;
  await askJson(quoting, DEFECTIVE);

  await signInAs(page, quoting, 'admin');
  await page.goto(`${quoting}/admin`);
  const questions = page.getByRole('region', { name: 'Questions' });
  await expect(questions.getByText(String(before + 1), { exact: true }).first()).toBeVisible();
  await expect(questions.getByRole('img')).toHaveAccessibleName(/Answered: from 0 to [1-9]/);
  await expect(page.getByRole('region', { name: 'Top documents' })).toContainText(/return/i);
  const steps = page.getByRole('region', { name: 'Make it yours' });
  await expect(steps).toContainText('Try a question: done');
  await expect(steps.getByRole('button', { name: 'Remove the sample' })).toBeVisible();

  await page.getByRole('button', { name: '7 days' }).click();
  await page.getByText('Show the charts as a table').click();
  await expect(page.getByRole('rowheader')).toHaveCount(7);
  await expectAccessible(page);
});
