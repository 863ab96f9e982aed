import { join } from 'node:path';
import { expect } from '@playwright/test';
import { PDFDocument } from 'pdf-lib';
import { hasShared, needingShared, SHARED } from '../test/support/shared.ts';
import { askInPage, askJson, expectAccessible, test, TOKEN } from './fixtures.ts';

async function signIn(page, token = TOKEN) {
  await page.getByLabel('Admin token').fill(token);
  await page.getByRole('button', { name: 'Sign in' }).click();
}

async function uploadAskAndDelete(page, server, { files, name, question, fact, pageNumber }) {
  await page.getByLabel('Drop files here').setInputFiles(files);
  await expect(page.getByRole('list', { name: 'Documents' })).toContainText(name);
  await expectAccessible(page);

  await page.getByRole('link', { name: 'Open the chat' }).click();
  const exchange = await askInPage(page, question);
  await expect(exchange).toContainText(fact);
  await expect(exchange.getByRole('list', { name: 'Sources' })).toContainText(`page ${pageNumber}`);

  await page.goto(`${server}/admin`);
  await page.getByRole('button', { name: `Delete ${name}` }).click();
  await expectAccessible(page);
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await expect(page.getByRole('list', { name: 'Documents' })).not.toContainText(name);
  expect((await askJson(server, question)).status).toBe('refused');
}

test('staff sign in, upload a PDF that then answers with its page, and delete it', async ({ page, quoting }) => {
  const pdf = await PDFDocument.create();
  for (const text of ['Welcome to the drone handbook.', 'The drone flies for 34 minutes on a full battery.'])
    pdf.addPage().drawText(text, { x: 60, y: 600, size: 12 });
  const files = [
    { name: 'blank.txt', mimeType: 'text/plain', buffer: Buffer.from(' ') },
    { name: 'drone.pdf', mimeType: 'application/pdf', buffer: Buffer.from(await pdf.save()) },
  ];

  await page.goto(`${quoting}/admin`);
  await signIn(page, 'wrong');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('not the admin token');
  await expectAccessible(page);
  await signIn(page);
  await uploadAskAndDelete(page, quoting, {
    files,
    name: 'drone.pdf',
    question: 'How long does the drone fly?',
    fact: '34 minutes',
    pageNumber: 2,
  });
});

(hasShared ? test : test.skip)(needingShared('a real PDF answers with its page number'), async ({ page, quoting }) => {
  const name = 'three-column-running-header.pdf';
  await page.goto(`${quoting}/admin`);
  await signIn(page);
  const question = 'By when must the FAA receive comments on the proposed AD?';
  await uploadAskAndDelete(page, quoting, {
    files: join(SHARED, 'documents', name),
    name,
    question,
    fact: 'September 21, 2020',
    pageNumber: 1,
  });
});
