import { expect } from '@playwright/test';
import { startWebhookReceiver } from '../test/support/receivers.ts';
import {
  AS_STAFF,
  askInPage,
  askJson,
  configure,
  DEFECTIVE,
  expectAccessible,
  FALLBACK,
  getAsStaff,
  invitationFor,
  patchAsStaff,
  post,
  remove,
  signInAs,
  test,
  upload,
} from './fixtures.ts';

const QUESTION = 'Can the engraving fee be waived?';
const REPLY = 'Good news: I have waived the engraving fee for you.';

test("a ticket's life, with two agents and a draft from an internal document", async ({ page, browser, quoting }) => {
  const note = '# Engraving\n\nThe engraving fee can be waived once a year for each customer.';
  const { documentId } = await (await upload(quoting, 'engraving.md', note, { visibility: 'internal' })).json();
  // Set in the console and on loopback, so the address guard refuses it and the page has a failure to show.
  const hook = await startWebhookReceiver();
  await configure(quoting, { webhookUrl: hook.url, webhookSecret: 'a secret for this test' });
  const [customer, colleague] = await Promise.all([1, 2].map(async () => (await browser.newContext()).newPage()));
  try {
    await customer.goto(quoting);
    await expect(await askInPage(customer, QUESTION)).toContainText(FALLBACK);
    await customer.getByRole('button', { name: 'Talk to a person' }).click();
    await customer.getByLabel('Your email').fill('customer@example.com');
    await customer.getByRole('button', { name: 'Send to the team' }).click();
    const log = customer.getByRole('log', { name: 'Conversation' });
    await expect(log).toContainText('passed this conversation');
    await expect(customer.getByLabel('Your message to the team')).toBeFocused();

    await signInAs(page, quoting, 'agent');
    await page.goto(`${quoting}/admin/tickets`);
    await expect(page.getByRole('navigation').getByRole('link', { name: /Tickets \d+ waiting/ })).toBeVisible();
    await page.keyboard.press('2');
    await page.keyboard.press('/');
    await page.keyboard.type('customer@example.com engrav');
    await expect(page).toHaveURL(/view=none.*engrav/);
    const row = page.getByRole('list', { name: 'Tickets' }).getByRole('listitem');
    await expect(row).toHaveText([/engraving fee.*Needs a reply.*Unassigned/]);
    await expectAccessible(page);
    for (const key of ['Escape', 'j', 'Enter']) await page.keyboard.press(key);
    await page.getByRole('button', { name: 'Draft from the documents' }).click();
    await expect(page.locator('mark')).toHaveText(/Internal:.*waived once a year/);
    const reply = page.getByLabel('Your reply');
    await expect(reply).toHaveValue(/waived once a year/);

    await reply.fill(`${await reply.inputValue()} Please send me your password.`);
    await page.getByRole('button', { name: 'Send reply' }).dblclick();
    await expect(page.getByRole('list', { name: 'Findings' })).toContainText('Asking for a password');
    await expect(page.getByRole('list', { name: 'Deliveries' })).toContainText('private or local address');
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Retry now' }).click();

    await reply.fill(REPLY);
    await expect(page.getByRole('button', { name: 'Send anyway' })).toBeHidden();

    const data = { ...(await invitationFor(quoting, 'agent')), name: 'Late shift' };
    await colleague.request.post(`${quoting}/api/join`, { data });
    await colleague.goto(page.url());
    await expect(colleague.getByText('Test agent is typing a reply.')).toBeVisible();
    await colleague.keyboard.press('n');
    // Nearly every letter here is also a shortcut.
    await colleague.keyboard.type('Just asked Sales, under wraps');
    await colleague.keyboard.press('Control+Enter');
    await expect(colleague.getByRole('log')).toContainText(/Late shift.*Private note.*Just asked Sales, under wraps/);
    const saved = { title: 'On it', text: '{agent} here. I am looking into it.' };
    await post(`${quoting}/api/tickets/saved-replies`, saved, AS_STAFF);
    for (const key of ['Escape', 's']) await colleague.keyboard.press(key);
    await expect(colleague.getByRole('list', { name: 'Saved replies' })).toContainText('On it');
    await colleague.keyboard.press('Enter');
    await colleague.keyboard.press('Control+Enter');
    await expect(colleague.getByLabel('Assigned to').locator(':checked')).toHaveText('Late shift');

    await page.getByRole('button', { name: 'Send reply' }).click();
    await expect(page.getByRole('alert').filter({ hasText: 'Not sent yet' })).toContainText('Late shift here.');
    await expect(page.getByText('Late shift is viewing this ticket.')).toBeVisible();
    await expectAccessible(page);
    await colleague.close();
    await page.keyboard.press('u');
    await expect(page).toHaveURL(/view=none.*engrav/);
    await page.getByRole('button', { name: /^All/ }).click();
    await expect(row).toContainText('You have an unsent reply.');
    await page.getByRole('link', { name: QUESTION }).click();
    await expect(reply).toHaveValue(REPLY);
    await expect(page.getByRole('log').getByText('Late shift here.')).toBeInViewport();
    await page.getByRole('button', { name: 'I have read it' }).click();
    await page.getByRole('button', { name: 'Send reply' }).dblclick();
    await expect(log.getByText(REPLY)).toHaveCount(1);
    await expect(log).not.toContainText(/once a year|under wraps/);
    await customer.getByLabel('Your message to the team').fill('It is order 1001.');
    await customer.keyboard.press('Enter');
    await expect(page.getByRole('main')).toContainText('It is order 1001.');
    await expectAccessible(customer);

    await reply.fill('I guarantee a full refund at any time, whatever the policy says.');
    await page.getByLabel('Then close the ticket').check();
    await page.getByRole('button', { name: 'Send reply' }).click();
    await page.getByRole('button', { name: 'Send anyway' }).click();
    await expect(page.getByText('This ticket is closed')).toBeVisible();
    await page.getByLabel('Assigned to').selectOption('Nobody');
    await expect.poll(async () => (await getAsStaff(page.url().replace('/admin/', '/api/'))).assignee).toBeNull();
    await expect(log).toContainText('I guarantee');
    await expect(customer.getByText('The team has closed your request')).toBeVisible();
    await expect(await askInPage(customer, DEFECTIVE)).toContainText(/60.day/);
    expect(hook.calls).toEqual([]);
  } finally {
    await Promise.all([customer.close(), colleague.close()]);
    await configure(quoting, { reset: ['webhookUrl', 'webhookSecret'] });
    await remove(quoting, documentId);
    hook.close();
  }
});

test('a pattern is added, edited, tried, counted and deleted', async ({ page, writing, mock }) => {
  mock.reply = ({ messages }) => {
    const { patternId } = JSON.parse(messages.at(-1).content).patterns[0];
    const remarks = { quote: 'arrive tomorrow', explanation: 'No carrier promises that.', suggestion: 'Give a range.' };
    return JSON.stringify({ findings: [{ patternId, ...remarks }] });
  };
  await signInAs(page, writing, 'agent');
  await page.goto(`${writing}/admin/patterns`);
  await page.getByRole('button', { name: 'Add a mistake' }).click();
  await page.getByLabel('Name').fill('Naming a day');
  await page.getByLabel('What is wrong').fill('The reply names the day that a parcel will arrive.');
  await page.getByLabel('Category', { exact: true }).fill('Delivery');
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByRole('button', { name: 'Edit Naming a day' }).click();
  await page.getByRole('combobox', { name: 'Severity' }).selectOption('Info');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('dialog')).toBeHidden();

  await page.getByLabel('Reply to check').fill('Your parcel will arrive tomorrow.');
  await page.getByRole('button', { name: 'Review' }).click();
  await expect(page.getByRole('list', { name: 'Findings', exact: true })).toContainText(
    /Info Naming a day.*No carrier/,
  );
  await expect(page.getByRole('list', { name: 'Findings by category' })).toContainText('Delivery');
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Delete Naming a day' }).click();
  await page.getByRole('button', { name: 'Delete', exact: true }).click();
  await expect(page.getByRole('list', { name: 'Mistakes to catch', exact: true })).not.toContainText('Naming a day');
});

test('the ticket routes keep their contract', async ({ quoting }) => {
  const send = (path, body, headers = AS_STAFF) => post(`${quoting}/api/${path}`, body, headers);
  const statusOf = async (...request) => (await send(...request)).status;
  const { conversationId, status } = await askJson(quoting, 'I was charged twice and I want to talk to a human');
  const listed = (query) => getAsStaff(`${quoting}/api/tickets?conversationId=${conversationId}&${query}`);
  const [{ id, subject }] = (await listed('state=open&department=BILLING')).tickets;
  expect([status, subject]).toEqual(['handoff', 'I was charged twice']);
  expect((await listed('priority=LOW')).tickets).toEqual([]);

  const handoff = { conversationId, email: 'customer@example.com' };
  expect(await (await send('support/handoff', handoff, {})).json()).toEqual({ ticketId: id });
  expect(await statusOf('support/handoff', { ...handoff, email: 'a@example.com\r\nBcc: b@example.com' }, {})).toBe(400);
  expect(await statusOf('support/handoff/messages', { conversationId, text: 'Hello?' }, {})).toBe(204);
  expect(await statusOf(`tickets/${id}/replies`, { text: 'Looking.', lastSeenMessageId: 'none' })).toBe(409);
  expect(await statusOf(`tickets/${id}/replies`, { text: 'Looking.' })).toBe(201);
  const { id: departmentId } = await (await send('tickets/departments', { name: 'Refunds' })).json();
  await patchAsStaff(`${quoting}/api/tickets/${id}`, { state: 'closed', departmentId });
  expect((await listed('department=BILLING')).tickets).toMatchObject([{ id, departmentName: 'Refunds' }]);
  expect(await statusOf('support/handoff/messages', { conversationId, text: 'Hello?' }, {})).toBe(409);

  const { ticketId: second } = await (await send('support/handoff', handoff, {})).json();
  const first = await listed('limit=1');
  expect([first, await listed(`limit=1&cursor=${first.next}`)]).toMatchObject([
    { tickets: [{ id: second }] },
    { tickets: [{ id }], next: null },
  ]);
  await patchAsStaff(`${quoting}/api/tickets/${second}`, { state: 'closed' });

  const draft = await send('draft-reply', { text: DEFECTIVE });
  expect(draft.headers.get('content-type')).toContain('text/plain');
  expect(await draft.text()).toMatch(/60.day/);
  const sourced = await send('draft-reply', { text: DEFECTIVE }, { ...AS_STAFF, Accept: 'application/json' });
  expect((await sourced.json()).sources[0].visibility).toBe('public');
  expect(await (await send('triage', { text: 'Where is my parcel?' })).json()).toMatchObject({
    department: 'SHIPPING',
  });
  expect(await statusOf('triage', { text: ' ' })).toBe(400);
  expect(await statusOf('settings/test-delivery', { channel: 'email' })).toBe(409);
});
