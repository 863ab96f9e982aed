import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { expect } from '@playwright/test';
import { callingTools, CUSTOMER_SECRET, customerToken, onLoopback, startOrderService } from '../test/support/shop.ts';
import {
  AS_STAFF,
  askInPage,
  askJson,
  configure,
  DEFECTIVE,
  expectAccessible,
  FALLBACK,
  getAsStaff,
  OFF_TOPIC,
  patchAsStaff,
  post,
  signInAs,
  test as base,
  TOKEN,
} from './fixtures.ts';

const LOUD_STYLES =
  '* { color: red !important; font-size: 40px !important } button, iframe, svg, section, footnote-chat { display: none !important }';

/** A shop on another site: `localhost` is not `127.0.0.1` to a browser. It shows the snippet that it is given. */
const test = base.extend({
  // eslint-disable-next-line no-empty-pattern
  async shop({}, use) {
    const shop = { snippet: '' };
    const { url, close } = await onLoopback(
      createServer((_, response) =>
        response
          .setHeader('Content-Type', 'text/html')
          .end(`<!doctype html><title>Shop</title><style>${LOUD_STYLES}</style><h1>Shop</h1>${shop.snippet}`),
      ),
    );
    await use(Object.assign(shop, { url: url.replace('127.0.0.1', 'localhost') }));
    close();
  },
});

async function openWidget(page, shop) {
  await page.goto(shop.url);
  await page.getByRole('button', { name: 'TechGadgets support' }).click();
  return page.frameLocator('iframe');
}

async function askInWidget(chat, question) {
  await chat.getByLabel('Your question').fill(question);
  await chat.getByLabel('Your question').press('Enter');
  return chat.getByRole('article').last();
}

test('the snippet from the console works on an allowed site, with third-party storage blocked', async ({
  page,
  quoting,
  shop,
}) => {
  await signInAs(page, quoting, 'admin');
  await page.goto(`${quoting}/admin/widget`);
  shop.snippet = await page.getByRole('group', { name: 'Snippet', exact: true }).innerText();
  const loader = await (await fetch(`${quoting}/widget.js`)).text();
  expect(gzipSync(loader).length).toBeLessThan(5000);
  expect(loader).not.toContain(TOKEN);

  const visitor = await (await page.context().browser().newContext()).newPage();
  const blocked = visitor.waitForEvent('console', (message) => message.text().includes('frame-ancestors'));
  await openWidget(visitor, shop);
  await blocked;
  await page.getByLabel('Allowed sites').fill(`${shop.url}/some/page`);
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('Saved.')).toBeVisible();
  await expectAccessible(page);

  // What a browser that blocks third-party cookies does to a frame.
  await visitor.addInitScript(() => {
    const denied = {
      get() {
        throw new DOMException('Access is denied.', 'SecurityError');
      },
    };
    if (parent === window) return;
    Object.defineProperties(window, { localStorage: denied, sessionStorage: denied });
    Object.defineProperty(document, 'cookie', denied);
  });
  const fetched = [];
  visitor.on('response', (response) => response.url().startsWith(quoting) && fetched.push(response));
  await visitor.goto(shop.url, { waitUntil: 'networkidle' });
  expect(fetched.map((response) => response.url())).toEqual([`${quoting}/widget.js`]);
  expect(await visitor.getByRole('button').boundingBox()).toMatchObject({ width: 56, height: 56 });

  let chat = await openWidget(visitor, shop);
  const exchange = await askInWidget(chat, DEFECTIVE);
  const { answer } = await askJson(quoting, DEFECTIVE);
  await expect(exchange.locator('.answer')).toHaveText(`${answer}1`);
  await page.goto(quoting);
  await expect((await askInPage(page, DEFECTIVE)).locator('.answer')).toHaveText(`${answer}1`);
  await exchange.getByRole('button', { name: /^Source 1/ }).click();
  await expect(chat.getByRole('dialog')).toContainText('Return');
  await expect(chat.getByRole('dialog').locator('mark')).toHaveText(answer);
  await visitor.keyboard.press('Escape');
  await exchange.getByRole('button', { name: 'Helpful', exact: true }).click();
  await expect(await askInWidget(chat, OFF_TOPIC)).toContainText(FALLBACK);
  if (process.env.SCREENSHOTS) await visitor.screenshot({ path: `${process.env.SCREENSHOTS}/widget-light.png` });
  await chat.getByRole('button', { name: 'Talk to a person' }).click();
  await expect(chat.getByLabel('Your email')).toHaveAccessibleDescription(/appears only here/);
  await chat.getByLabel('Your email').fill('visitor@example.com');
  await chat.getByRole('button', { name: 'Send to the team' }).click();
  await expect(chat.getByRole('group', { name: 'Write to' })).toBeVisible();

  await visitor.setViewportSize({ width: 360, height: 700 });
  await visitor.emulateMedia({ colorScheme: 'dark' });
  chat = await openWidget(visitor, shop);
  await expect(chat.getByRole('button', { name: 'Helpful', exact: true }).first()).toHaveAttribute(
    'aria-pressed',
    'true',
  );
  if (process.env.SCREENSHOTS) await visitor.screenshot({ path: `${process.env.SCREENSHOTS}/widget-dark.png` });
  await chat.getByRole('button', { name: 'Close the chat' }).click();
  await expect(visitor.getByRole('button', { name: 'TechGadgets support' })).toBeFocused();
  expect(await visitor.context().cookies()).toEqual([]);

  // The ticket outlasts a new chat and a reload, and the closed bubble counts its replies.
  await visitor.getByRole('button').first().click();
  await chat.getByRole('button', { name: 'New chat' }).click();
  await expect(chat.getByText('Your request to the team is still open.')).toBeVisible();
  await chat.getByRole('button', { name: 'Close the chat' }).click();
  const { tickets } = await getAsStaff(`${quoting}/api/tickets`);
  const { id } = tickets.find(({ email }) => email === 'visitor@example.com');
  const reply = { text: 'It is on its way to you.' };
  await page.request.post(`${quoting}/api/tickets/${id}/replies`, { data: reply, headers: { Origin: quoting } });
  shop.snippet = `<html lang="de">${shop.snippet}`;
  await visitor.reload();
  const bubble = visitor.getByRole('button', { name: 'TechGadgets Kundenservice' });
  await expect(bubble).toHaveAccessibleName(/Ungelesene Antworten: 1$/);
  await expect(bubble).toHaveText('1');
  if (process.env.SCREENSHOTS) await visitor.screenshot({ path: `${process.env.SCREENSHOTS}/widget-unread.png` });
  await bubble.click();
  await chat.getByRole('button', { name: 'Ansehen' }).click();
  await expect(chat.getByRole('article').last()).toHaveText(/^Test.*\d:\d\dIt is on its way to you\.$/);
  if (process.env.SCREENSHOTS) await visitor.screenshot({ path: `${process.env.SCREENSHOTS}/widget-reply.png` });
  await chat.getByRole('button', { name: 'Chat schließen' }).click();
  await expect(bubble).toHaveAccessibleName('TechGadgets Kundenservice');
  await patchAsStaff(`${quoting}/api/tickets/${id}`, { state: 'closed' });
  await visitor.close();
  await configure(quoting, { reset: ['widgetOrigins'] });
});

test('a signed-in customer confirms a return, and sees and erases what is remembered', async ({
  page,
  writing,
  mock,
  shop,
}) => {
  const orders = await startOrderService();
  await configure(writing, {
    widgetOrigins: [shop.url],
    customerTokenSecret: CUSTOMER_SECRET,
    rememberCustomers: true,
  });
  expect((await post(`${writing}/api/tools`, orders.tools[1], AS_STAFF)).status).toBe(201);

  await signInAs(page, writing, 'admin');
  await page.goto(`${writing}/admin/tools`);
  await page.getByRole('button', { name: 'New tool' }).click();
  await page.getByRole('button', { name: 'Add a parameter' }).click();
  const { title, name, description, url, secret } = orders.tools[0];
  for (const [label, value] of Object.entries({
    Title: title,
    Name: name,
    'What it does': description,
    Address: url,
    Called: 'orderId',
    'Secret value': secret,
  }))
    await page.getByLabel(label, { exact: true }).fill(value);
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByRole('button', { name: 'Try Order status' }).click();
  await page.getByLabel('Customer id').fill('customer-1');
  await page.getByLabel('orderId').fill('1002');
  await page.getByRole('button', { name: 'Call it' }).click();
  await expect(page.getByRole('dialog')).toContainText('Tracking number: TRK48213');
  await page.keyboard.press('Escape');
  await expectAccessible(page);

  shop.snippet = `<script src="${writing}/widget.js" data-customer-token="${await customerToken('customer-1')}" async></script>`;
  mock.reply = callingTools([['start_return', { orderId: '1001', reason: 'too [small](http://localhost)' }]]);
  const chat = await openWidget(page, shop);
  await expect(await askInWidget(chat, 'I own the X200. Please return order 1001.')).toContainText(
    'reason: too [small](http://localhost)',
  );
  await expect(chat.getByRole('button', { name: 'Confirm' })).toBeVisible();
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/widget-confirm-light.png` });
  await chat.getByRole('button', { name: 'Confirm' }).click();
  await expect(chat.getByRole('article').last()).toContainText('Return id: R1001');

  await chat.getByRole('button', { name: 'What we remember' }).click();
  await chat.getByRole('button', { name: 'Forget: I own the X200.' }).click();
  await expect(chat.getByRole('dialog')).toContainText('Nothing is remembered');
  await page.evaluate((token) => window.Footnote.identify(token), await customerToken('customer-2'));
  await expect(chat.getByRole('heading', { name: 'How can we help?' })).toBeVisible();

  for (const { id } of (await getAsStaff(`${writing}/api/tools`)).tools)
    await fetch(`${writing}/api/tools/${id}`, { method: 'DELETE', headers: AS_STAFF });
  await configure(writing, { reset: ['widgetOrigins', 'customerTokenSecret', 'rememberCustomers'] });
  orders.close();
});
