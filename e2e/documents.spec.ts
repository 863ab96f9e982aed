import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { hasShared, needingShared, SHARED } from '../test/support/shared.ts';
import { html, links, serveSite } from '../test/support/site.ts';
import { AS_STAFF, askJson, expectAccessible, getAsStaff, post, remove, signInAs, test, upload } from './fixtures.ts';

const FOLDER = join(SHARED, 'documents');
const SCANNED_TEXT = 'Docling bundles PDF document conversion to JSON and Markdown in an easy self contained package';
const collapse = (text) => text.replace(/\s+/g, ' ');
const expectations = hasShared
  ? readFileSync(join(FOLDER, 'expected.jsonl'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
      // A scan is refused only with OCR off, which ocr.test.ts holds to. These servers have it on.
      .map((line) => (line.refuse === 'scanned' ? { file: line.file, contains: [SCANNED_TEXT] } : line))
  : [];

if (!hasShared) test.skip(needingShared('real files read as expected'), () => expect(expectations).not.toEqual([]));

// Some are not English, and would have a server on the default embedder change to the multilingual one.
for (const { file, refuse, contains, sameChunk = [], absent = [] } of expectations) {
  test(`${file} reads as expected`, async ({ writing }) => {
    const response = await upload(writing, file, readFileSync(join(FOLDER, file)));
    const { code, documentId } = await response.json();
    expect([Math.floor(response.status / 100), code]).toEqual(refuse ? [4, refuse] : [2, undefined]);
    if (refuse) return;

    const document = await getAsStaff(`${writing}/api/documents/${documentId}`);
    await remove(writing, documentId);
    const text = collapse(document.text);
    let position = 0;
    for (const phrase of contains)
      expect((position = text.indexOf(collapse(phrase), position)), phrase).toBeGreaterThanOrEqual(0);
    const together = (cells) =>
      document.chunks.some((chunk) => cells.every((cell) => collapse(chunk.text).includes(cell)));
    expect(sameChunk.filter((cells) => !together(cells))).toEqual([]);
    expect(absent.filter((phrase) => text.includes(phrase))).toEqual([]);
  });
}

test('a policy is queued, drafted, compared, published for its dates and rolled back', async ({ quoting }) => {
  const policy = (price) => `Gift wrapping costs $${price}.`;
  const priceOn = async (asOf) => (await askJson(quoting, 'How much is gift wrapping?', { asOf })).answer;

  const accepted = await upload(quoting, 'wrap.txt', policy(3), {}, { Prefer: 'respond-async' });
  expect(accepted.status).toBe(202);
  const job = `${quoting}/api/jobs/${(await accepted.json()).jobId}`;
  await expect.poll(() => getAsStaff(job)).toMatchObject({ state: 'done', done: 1, total: 1, error: null });
  expect((await getAsStaff(`${quoting}/api/jobs?limit=1`)).jobs).toMatchObject([{ subject: 'wrap.txt' }]);

  const holiday = { draft: 'true', effectiveFrom: '2099-12-01', effectiveUntil: '2099-12-31' };
  const { documentId } = await (await upload(quoting, 'wrap.txt', policy(1), holiday)).json();
  const document = `${quoting}/api/documents/${documentId}`;
  expect(await priceOn('2099-12-31')).toBe(policy(3));
  expect((await getAsStaff(`${document}/diff`)).changes.map(({ type }) => type)).toEqual(['removed', 'added']);
  expect((await fetch(`${document}/publish`, { method: 'POST', headers: AS_STAFF })).status).toBe(200);
  expect(await Promise.all([undefined, '2099-12-01', '2099-12-31', '2100-01-01'].map(priceOn))).toEqual(
    [3, 1, 1, 3].map(policy),
  );

  await upload(quoting, 'wrap.txt', policy(5));
  await post(`${document}/publish`, { revision: 1 }, AS_STAFF);
  expect(await priceOn()).toBe(policy(3));
  expect(await getAsStaff(`${document}/similar?topK=2`)).toMatchObject([
    { docId: 'product-faq.txt' },
    { score: expect.any(Number) },
  ]);
  await remove(quoting, documentId);
});

test('a crawl is a job, and fails visibly on our own loopback address', async ({ quoting }) => {
  const { jobId, siteId } = await (
    await post(`${quoting}/api/crawls`, { url: quoting, every: 'daily' }, AS_STAFF)
  ).json();
  await expect
    .poll(() => getAsStaff(`${quoting}/api/jobs/${jobId}`))
    .toMatchObject({ state: 'failed', code: 'forbidden' });
  expect(await getAsStaff(`${quoting}/api/crawls`)).toMatchObject({
    sites: [{ id: siteId, everySeconds: 86_400 }],
    next: null,
  });
  expect((await fetch(`${quoting}/api/crawls/${siteId}`, { method: 'DELETE', headers: AS_STAFF })).status).toBe(204);
  expect((await post(`${quoting}/api/crawls`, { url: 'ftp://127.0.0.1/' }, AS_STAFF)).status).toBe(400);
});

test('a site is previewed, added and narrowed in the console', async ({ page, writing }) => {
  const site = await serveSite({
    '/help/': html('Lamp help', `<p>Welcome.</p>${links('/help/bulbs', '/help/1.0/bulbs', '/careers')}`),
    '/help/bulbs': html('Bulbs', '<p>A bulb lasts 9 years.</p>'),
    '/help/1.0/bulbs': html('Bulbs', '<p>A bulb lasts 2 years.</p>'),
  });
  await signInAs(page, writing, 'editor');
  await page.goto(`${writing}/admin/documents`);
  await page.getByRole('button', { name: 'Add a site' }).click();
  const dialog = page.getByRole('dialog');
  const press = (name) => dialog.getByRole('button', { name }).click();
  await dialog.getByLabel('Address').fill(`${site.url}/help/`);
  await expect(dialog.getByLabel('Folder to read')).toHaveValue('/help');
  await expectAccessible(page);
  await press('Show what it would read');
  await expect(dialog).toContainText(/2 pages would be read.*Not the current version.*Outside the part/, {
    timeout: 60_000,
  });
  await expectAccessible(page);
  await press('Add and read it');
  await expect(page.getByText('2 pages new or changed')).toBeVisible({ timeout: 60_000 });

  await page.getByRole('button', { name: `Change ${site.url}` }).click();
  await dialog.getByLabel('Pages to leave out').fill('bulbs');
  await press('Show what it would read');
  await press('Save and sync');
  await expect(page.getByText('1 unchanged, 1 withdrawn')).toBeVisible({ timeout: 60_000 });
  await expect(page.getByText('Reads /help, but not bulbs.')).toBeVisible();
  await expectAccessible(page);
  const { sites } = await getAsStaff(`${writing}/api/crawls`);
  await fetch(`${writing}/api/crawls/${sites[0].id}`, { method: 'DELETE', headers: AS_STAFF });
  site.close();
});
