import { expect } from '@playwright/test';
import {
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
const scheme = (share) => `# Silver scheme\n\n## Terms\n\nProof of retirement takes ${share} off the basket.`;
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
  await expect(page.getByText('The question now finds that passage.')).toBeVisible();
}

test('an editor teaches a gap its passage, sees the link lapse, and undoes it', ({ page, quoting }) =>
  withScheme(quoting, async () => {
    await signInAs(page, quoting, 'editor');
    await page.goto(`${quoting}/admin/gaps`);
    const gap = page.getByRole('list', { name: 'Gaps' }).getByRole('listitem').filter({ hasText: MISSED });
    await expect(gap).toBeVisible();
    await expectAccessible(page);
    await gap.getByRole('button', { name: /^Find the passage/ }).click();
    await expect(page.getByRole('button', TEACH).first()).toBeVisible();
    await pickScheme(page);
    await expect(gap).toHaveCount(0);
    expect((await getAsStaff(`${quoting}/api/audit?limit=1`)).entries).toMatchObject([
      { action: 'Teach which passage answers a question', subject: 'scheme.md' },
    ]);

    const taught = page.getByRole('list', { name: 'Taught questions' }).getByRole('listitem');
    await page.getByRole('button', { name: 'Taught', exact: true }).click();
    await expect(taught).toContainText('12% off');
    await expect(taught).not.toContainText('Lapsed');
    await upload(quoting, 'scheme.md', scheme('8%'));
    await page.reload();
    await page.getByRole('button', { name: 'Taught', exact: true }).click();
    await expect(taught).toContainText('Lapsed: the passage changed');
    await expectAccessible(page);

    await taught.getByRole('button', { name: /^Undo/ }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Undo' }).click();
    await expect(page.getByText('Nothing has been taught yet')).toBeVisible();
    await page.getByRole('button', { name: 'Open gaps' }).click();
    await expect(gap).toBeVisible();
  }));

test('a question taught from its conversation is answered from the passage, also in other words', ({ page, quoting }) =>
  withScheme(quoting, async (refused) => {
    await signInAs(page, quoting, 'editor');
    await page.goto(`${quoting}/admin/conversations/${refused.conversationId}`);
    await page.getByRole('button', { name: 'Find the passage' }).click();
    await pickScheme(page);
    await expect(page.getByText(/^Refused because /)).toBeVisible();
    await expectAccessible(page);

    const answered = await askJson(quoting, REWORDED);
    expect(answered).toMatchObject({ answer: expect.stringContaining('12% off'), sources: [{ source: 'scheme.md' }] });
    await page.goto(`${quoting}/admin/conversations/${answered.conversationId}`);
    await expect(page.getByText(`Used the passage that staff taught for “${MISSED}”`)).toBeVisible();
  }));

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
