import { expect } from '@playwright/test';
import {
  AS_STAFF,
  askInPage,
  askJson,
  DEFECTIVE,
  expectAccessible,
  FALLBACK,
  getAsStaff,
  post,
  remove,
  signInAs,
  test,
  upload,
} from './fixtures.ts';

const MISSED = 'Do pensioners pay less?';
const REWORDED = 'Is it cheaper for pensioners?';
const UNLIKE = 'My gran is 80, anything for her?';
const scheme = (share) => `# Silver scheme\n\n## Terms\n\nProof of retirement takes ${share} off the basket.`;
const FIX = { name: /^Fix the answer/ };
const TEACH = { name: 'This passage answers it' };

/** The question is asked before its document exists, so that it is missed however good the search is. */
async function withScheme(server, use) {
  const refused = await askJson(server, MISSED);
  expect(refused.answer).toBe(FALLBACK);
  const { documentId } = await (await upload(server, 'scheme.md', scheme('12%'))).json();
  await use(refused).finally(() => remove(server, documentId));
}

async function pickScheme(page) {
  await page.getByRole('searchbox', { name: 'Search for other passages' }).fill('silver scheme retirement');
  await page.keyboard.press('Enter');
  const closest = page.getByRole('list', { name: 'Closest passages' }).getByRole('listitem').first();
  await expect(closest).toContainText(/Silver scheme · Terms.*Proof of retirement/s);
  await expectAccessible(page);
  await closest.getByRole('button', TEACH).click();
  await expect(page.getByRole('region', { name: 'Asked again' })).toContainText(/12% off.*uses the passage chosen/s);
  await page.getByRole('button', { name: 'Done' }).click();
}

test('an editor teaches a gap its passage, sees the link lapse, and undoes it', ({ page, quoting }) =>
  withScheme(quoting, async () => {
    await signInAs(page, quoting, 'editor');
    await page.goto(`${quoting}/admin/gaps`);
    const gap = page.getByRole('list', { name: 'Gaps' }).getByRole('listitem').filter({ hasText: MISSED });
    await expect(gap).toBeVisible();
    await expectAccessible(page);
    await gap.getByRole('button', FIX).click();
    await expect(page.getByRole('button', TEACH).first()).toBeVisible();
    await pickScheme(page);
    await expect(gap).toHaveCount(0);
    expect((await getAsStaff(`${quoting}/api/audit?limit=1`)).entries).toMatchObject([
      { action: 'Teach which passage answers a question', subject: 'scheme.md' },
    ]);

    const taught = page.getByRole('list', { name: 'Chosen passages' }).getByRole('listitem');
    await page.getByRole('button', { name: 'Chosen passages' }).click();
    await expect(taught).toContainText('12% off');
    await expect(taught).not.toContainText('Not in use');
    await upload(quoting, 'scheme.md', scheme('8%'));
    await page.reload();
    await page.getByRole('button', { name: 'Chosen passages' }).click();
    await expect(taught).toContainText('Not in use: the passage changed');
    await expectAccessible(page);

    await taught.getByRole('button', { name: /^Undo/ }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Undo' }).click();
    await expect(page.getByText('No passage has been chosen yet')).toBeVisible();
    await page.getByRole('button', { name: 'Open gaps' }).click();
    await expect(gap).toBeVisible();
  }));

test('a question taught from its conversation is answered from the passage, also in other words', ({ page, quoting }) =>
  withScheme(quoting, async (refused) => {
    await signInAs(page, quoting, 'editor');
    await page.goto(`${quoting}/admin/conversations/${refused.conversationId}`);
    await page.getByRole('button', FIX).click();
    await page.getByText('Other ways to ask it').click();
    await page.getByLabel('Other wordings').fill(UNLIKE);
    await pickScheme(page);
    await expect(page.getByRole('list', { name: 'What would change it' })).toBeVisible();
    await expectAccessible(page);

    expect((await askJson(quoting, UNLIKE)).answer).toContain('12% off');
    const answered = await askJson(quoting, REWORDED);
    expect(answered).toMatchObject({ answer: expect.stringContaining('12% off'), sources: [{ source: 'scheme.md' }] });
    await page.goto(`${quoting}/admin/conversations/${answered.conversationId}`);
    await page.getByRole('button', { name: 'Why this answer' }).click();
    await expect(page.getByText(`Your team chose a passage for “${MISSED}”`)).toBeVisible();
  }));

test('the playground names a staff-only document, and a failed check is fixed where it stands', async ({
  page,
  quoting,
}) => {
  const question = 'How much does engraving cost?';
  const internal = await upload(quoting, 'engraving.md', '# Engraving\n\nEngraving costs $9.', {
    visibility: 'internal',
  });
  const check = await (await post(`${quoting}/api/checks`, { question, expect: ['$9'] }, AS_STAFF)).json();
  await signInAs(page, quoting, 'editor');
  await page.goto(`${quoting}/admin/playground?question=${encodeURIComponent(question)}`);
  await page.getByRole('button', { name: 'Ask' }).click();
  await expect(page.getByText('“Engraving” seems to answer it, but it is for staff only')).toBeVisible();
  await expect(page.getByRole('button', FIX)).toBeVisible();
  await expectAccessible(page);

  await page.goto(`${quoting}/admin/checks`);
  await page.getByRole('button', { name: 'Run all' }).click();
  const row = page.getByRole('list', { name: 'Checks' }).getByRole('listitem').filter({ hasText: question });
  await row.getByRole('button', FIX).click();
  await page.getByRole('button', { name: 'Write the answer' }).click();
  await page.getByRole('textbox', { name: 'Answer' }).fill('It is $9 an item.');
  await page.getByRole('button', { name: 'Publish' }).click();
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(row).toContainText('Passed');

  const [written] = (await getAsStaff(`${quoting}/api/answers`)).answers;
  await fetch(`${quoting}/api/checks/${check.id}`, { method: 'DELETE', headers: AS_STAFF });
  for (const id of [written.id, (await internal.json()).documentId]) await remove(quoting, id);
});

test('teaching needs the right to change documents, and a passage that exists', ({ page, quoting }) =>
  withScheme(quoting, async () => {
    const [found] = await getAsStaff(`${quoting}/api/semantic-search/search?query=silver+scheme`);
    const data = { question: MISSED, documentId: found.documentId, heading: found.heading, text: found.text };
    const statusOf = async (changes) =>
      (
        await page.request.post(`${quoting}/api/taught`, {
          data: { ...data, ...changes },
          headers: { Origin: quoting },
        })
      ).status();
    expect((await post(`${quoting}/api/taught`, data)).status).toBe(401);
    await signInAs(page, quoting, 'agent');
    expect(await statusOf({})).toBe(403);
    await signInAs(page, quoting, 'editor');
    expect(await statusOf({ question: ' ' })).toBe(400);
    expect(await statusOf({ text: 'Everything is free.' })).toBe(409);
    expect(await statusOf({})).toBe(200);
  }));

test('the chat sends a choice as a question, and offers articles by their titles', async ({ page, quoting }) => {
  const { sources, ...real } = await askJson(quoting, DEFECTIVE);
  const replies = [
    { ...real, sources: [], citations: [], answer: FALLBACK, status: 'refused', related: sources },
    { ...real, sources, choices: [{ label: 'Defective items', question: DEFECTIVE }] },
  ];
  // The first two replies are given, so that this does not depend on when the pipeline offers either.
  await page.route(
    '**/chat/stream',
    (route) =>
      route.fulfill({
        contentType: 'text/event-stream',
        body: `event: done\ndata: ${JSON.stringify(replies.shift())}\n\n`,
      }),
    { times: replies.length },
  );
  await page.goto(quoting);
  await askInPage(page, 'Can I send back a gift?');
  await page
    .getByRole('list', { name: 'These articles may help' })
    .getByRole('button', { name: sources[0].title })
    .click();
  await expect(page.getByRole('dialog')).toContainText('60 days');
  await expect(page.getByRole('dialog')).not.toContainText(sources[0].source);
  await page.keyboard.press('Escape');

  await askInPage(page, 'How long is the return window?');
  await page.getByRole('list', { name: 'Choices' }).getByRole('button', { name: 'Defective items' }).click();
  await expect(page.getByRole('article').nth(2)).toContainText(new RegExp(`${DEFECTIVE.slice(0, -1)}.*60 days`, 's'));
  await expectAccessible(page);
});
