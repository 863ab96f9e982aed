import { join } from 'node:path';
import { expect } from '@playwright/test';
import { PDFDocument } from 'pdf-lib';
import { tryLock } from '../db/embedded/file-lock.ts';
import { newPlace } from '../test/support/place.ts';
import { launch } from '../test/support/server.ts';
import { hasShared, needingShared, SHARED } from '../test/support/shared.ts';
import {
  AS_STAFF,
  askInPage,
  askJson,
  expectAccessible,
  getAsStaff,
  OFF_TOPIC,
  post,
  remove,
  signInAs,
  test,
  TOKEN,
  upload,
} from './fixtures.ts';

const WRAP = 'How much is gift wrapping?';
const wrap = (price) => `Gift wrapping costs $${price}.`;

const button = (within, name) => within.getByRole('button', { name, exact: true });
const list = (page, name) => page.getByRole('list', { name });
const confirm = (page, name) => button(page.getByRole('dialog'), name).click();

async function editTo(page, text) {
  await button(page, 'Edit').click();
  await page.getByRole('textbox', { name: 'Text' }).fill(text);
  await button(page, 'Save and preview').click();
}

test.beforeEach(({ page, quoting }) => signInAs(page, quoting, 'editor'));

test.afterEach(async ({ quoting }) => {
  for (const { id } of (await getAsStaff(`${quoting}/api/checks`)).checks)
    await fetch(`${quoting}/api/checks/${id}`, { method: 'DELETE', headers: AS_STAFF });
  for (const { id } of (await getAsStaff(`${quoting}/api/documents?query=gifts`)).documents) await remove(quoting, id);
});

test('a draft is stopped by its preview, then mended and published', async ({ page, quoting }) => {
  const { documentId } = await (await upload(quoting, 'gifts.txt', wrap(3))).json();
  await askJson(quoting, WRAP);
  await post(`${quoting}/api/checks`, { question: WRAP, expect: ['$3'] }, AS_STAFF);
  await page.goto(`${quoting}/admin/documents/${documentId}`);
  await editTo(page, `${wrap(5)}\n\nExpress shipping costs $19.99.`);

  await expect(list(page, 'Conflicts').locator('mark')).toHaveText(['$19.99', '$12.99'], { timeout: 60_000 });
  await expect(list(page, 'Conflicts').getByRole('link')).toHaveText('shipping-info.txt');
  await expect(list(page, 'Failing checks')).toContainText('lacks “$3”');
  await expect(list(page, 'Changed answers')).toContainText(`Before${wrap(3)}After${wrap(5)}`);
  await expect(button(page, 'Publish')).toHaveCount(0);
  await expectAccessible(page);
  await button(page, 'Publish anyway').click();
  await expect(page.getByRole('dialog')).toContainText('1 failing check and 1 conflict');
  await confirm(page, 'Cancel');

  await editTo(page, `${wrap(3)}\n\nWe engrave watches on request.`);
  await button(page, 'Publish').click({ timeout: 60_000 });
  await expect(page.getByText('Revision 3 is published.')).toBeVisible();
  expect((await askJson(quoting, 'Do you engrave watches?')).answer).toContain('on request');
});

test('a text is written, edited, compared, rolled back and scheduled', async ({ page, quoting }) => {
  // Staff only, so that the preview has no customer's question to ask again.
  await page.goto(`${quoting}/admin/documents`);
  await button(page, 'Write a text').click();
  await page.getByRole('textbox', { name: 'Title' }).fill('Gifts');
  await page.getByRole('textbox', { name: 'Text' }).fill(wrap(3));
  await page.getByLabel('Who it is for').selectOption('internal');
  await confirm(page, 'Save as a draft');
  await button(page, 'Publish').click({ timeout: 60_000 });
  await expect(page.getByText('Revision 1 is published.')).toBeVisible();
  await editTo(page, wrap(5));
  await button(page, 'Publish').click({ timeout: 60_000 });
  await expect(page.getByText('Revision 2 is published.')).toBeVisible();

  await button(page, 'History').click();
  await expect(page.getByRole('group', { name: 'Differences' })).toHaveText(`Removed${wrap(3)}Added${wrap(5)}`);
  await expectAccessible(page);
  await button(page, 'Roll back to revision 1').click();
  await confirm(page, 'Roll back');
  await expect(list(page, 'Revisions').getByRole('listitem').first()).toContainText(/Revision 3.*Live/);

  await editTo(page, wrap(1));
  await button(page, 'Schedule').click();
  await page.getByLabel('First day').fill('2099-12-01');
  await page.getByLabel('Last day').fill('2099-12-31');
  await confirm(page, 'Save and preview');
  await button(page, 'Publish').click({ timeout: 60_000 });
  await expect(page.getByText('Revision 4 is scheduled.')).toBeVisible();
  await button(page, 'Visibility').click();
  await page.getByLabel('Who it is for').selectOption('public');
  await confirm(page, 'Save');
  await expect(page.getByText('Staff only')).toHaveCount(0);
  for (const [asOf, price] of [
    ['2099-12-31', 1],
    ['2100-01-01', 3],
  ])
    expect((await askJson(quoting, WRAP, { asOf })).answer).toBe(wrap(price));
});

test('the playground shows why, and saves a check with one click', async ({ page, quoting }) => {
  await upload(quoting, 'gifts.txt', wrap(3));
  await page.goto(`${quoting}/admin/playground?question=${encodeURIComponent(WRAP)}`);
  await button(page, 'Ask').click();
  await expect(page.getByText(/^This is quoted word for word/)).toBeVisible();
  const sureness = page.getByText(/was \d+% sure .* It answers from \d+% up/);
  await expect(sureness).toBeHidden();
  await page.getByText('Passages, scores and details').click();
  await expect(list(page, 'Passages found').getByRole('listitem').first()).toContainText('gifts.txt');
  await expect(sureness).toBeVisible();
  await button(page, 'Save as a check').click();
  await expect(page.getByText('Saved. Must say “$3”.')).toBeVisible();
  await expectAccessible(page);

  await upload(quoting, 'gifts.txt', wrap(5));
  await page.getByRole('link', { name: 'Checks' }).click();
  await button(page, 'Run all').click();
  await expect(page.getByText('0 passed, 1 failed')).toBeVisible();
  await expect(list(page, 'Checks')).toContainText(wrap(5));
  await expectAccessible(page);
});

test('footnote check asks the server when the embedded database is taken', async ({ quoting }) => {
  const saved = await post(`${quoting}/api/checks`, { question: OFF_TOPIC, refuse: true }, AS_STAFF);
  expect(saved.status).toBe(200);
  expect(await (await post(`${quoting}/api/checks/run`, {}, AS_STAFF)).json()).toMatchObject({ passed: 1, failed: 0 });

  const place = await newPlace({ embedded: true });
  const unlock = tryLock(join(place.folder, 'postgres.lock'));
  const command = launch(place, { DATA_DIR: place.folder, PORT: new URL(quoting).port, ADMIN_TOKEN: TOKEN }, 'check');
  const code = await command.exited;
  unlock();
  await place.remove();
  expect([code, command.output]).toEqual([0, expect.stringContaining(`pass  ${OFF_TOPIC}\n\n1 passed, 0 failed`)]);
});

async function askAndDelete(page, server, { name, question, fact, pageNumber }) {
  await expect(list(page, 'Documents')).toContainText(name, { timeout: 60_000 });
  await page.goto(server);
  const exchange = await askInPage(page, question);
  await expect(exchange).toContainText(fact);
  await expect(list(exchange, 'Sources')).toContainText(`page ${pageNumber}`);

  await page.goto(`${server}/admin/documents`);
  await button(page, `Delete ${name}`).click();
  await confirm(page, 'Delete');
  await expect(list(page, 'Documents')).not.toContainText(name);
  expect((await askJson(server, question)).status).toBe('refused');
}

test('an uploaded PDF answers with its page until deleted, and a blank file says why not', async ({
  page,
  quoting,
}) => {
  const pdf = await PDFDocument.create();
  for (const text of ['Welcome to the drone handbook.', 'The drone flies for 34 minutes on a full battery.'])
    pdf.addPage().drawText(text, { x: 60, y: 600, size: 12 });
  await page.goto(`${quoting}/admin/documents`);
  await page.getByLabel('Drop files here').setInputFiles([
    { name: 'blank.txt', mimeType: 'text/plain', buffer: Buffer.from(' ') },
    { name: 'drone.pdf', mimeType: 'application/pdf', buffer: Buffer.from(await pdf.save()) },
  ]);
  const activity = list(page, 'Uploads and syncs');
  await expect(activity).toContainText('drone.pdf');
  await expect(page.getByText('Keep this page open')).toHaveCount(0);
  await page.reload();
  await expect(activity.getByRole('listitem').filter({ hasText: 'blank.txt' })).toContainText('has no text');
  await expect(list(page, 'Documents')).toContainText('drone.pdf');
  await expectAccessible(page);
  const question = 'How long does the drone fly?';
  await askAndDelete(page, quoting, { name: 'drone.pdf', question, fact: '34 minutes', pageNumber: 2 });
});

(hasShared ? test : test.skip)(needingShared('a real PDF answers with its page number'), async ({ page, quoting }) => {
  const name = 'three-column-running-header.pdf';
  await page.goto(`${quoting}/admin/documents`);
  await page.getByLabel('Drop files here').setInputFiles(join(SHARED, 'documents', name));
  const question = 'By when must the FAA receive comments on the proposed AD?';
  await askAndDelete(page, quoting, { name, question, fact: 'September 21, 2020', pageNumber: 1 });
});
