import { expect } from '@playwright/test';
import { askInPage, expectAccessible, OFF_TOPIC, PASSWORD, post, test, withServer } from './fixtures.ts';

const LOGO =
  '<svg xmlns="http://www.w3.org/2000/svg" width="32" height="32"><circle cx="16" cy="16" r="15" fill="#e0a800"/></svg>';

test('from the printed link to a first answer, with no trace of the sample left and no message in the log', ({
  page,
}) =>
  withServer({ LOG_LEVEL: 'debug' }, async (url, server) => {
    const account = { token: 'a guess', name: 'Stranger', email: 'stranger@example.com', password: PASSWORD };
    expect((await post(`${url}/api/join`, account)).status).toBe(404);
    const [link] = await server.printed(/http\S+\/admin\/join#\S+/);
    await page.goto(link);
    await page.getByLabel('Your name').fill('Support lead');
    await page.getByLabel('Email').fill('lead@example.com');
    await page.getByLabel('Password').fill(PASSWORD);
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Create account' }).click();

    const go = (name) => page.getByRole('navigation').getByRole('link', { name }).click();
    async function save() {
      await page.getByRole('button', { name: 'Save changes' }).click();
      await expect(page.getByRole('form', { name: 'Changes' }).getByRole('status')).toHaveText('Saved.');
    }
    await go('Documents');
    await page.getByLabel('Drop files here').setInputFiles({
      name: 'hire.md',
      mimeType: 'text/markdown',
      buffer: Buffer.from('# Kayak hire\n\nA double kayak costs $35 for half a day.'),
    });
    await expect(page.getByRole('list', { name: 'Documents' })).toContainText('hire.md');

    await go('Settings');
    await page
      .getByLabel('Choose a logo')
      .setInputFiles({ name: 'logo.svg', mimeType: 'image/svg+xml', buffer: Buffer.from(LOGO) });
    await page.getByLabel('Company name').fill('Harbour Kayaks');
    await page.getByLabel('Greeting').fill('Ahoy!');
    await page.getByLabel('Colour').fill('#ffd400');
    await page.getByLabel('Suggested questions').fill('How much is a double kayak?');
    await page.getByLabel('Fallback message').fill('Please ask at the boathouse.');
    await save();
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Delete the sample' }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
    await expect(page.getByRole('region', { name: 'The sample shop' })).toHaveCount(0);
    await page.getByRole('button', { name: 'Prompt', exact: true }).click();
    await page.getByRole('textbox', { name: 'Prompt', exact: true }).fill('Answer briefly for {{company}}.');
    await save();
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Email and webhook' }).click();
    await expectAccessible(page);

    await page.goto(url);
    await expect(page.getByRole('heading', { name: 'Ahoy!' })).toBeVisible();
    expect(await page.locator('header img').evaluate((image) => image.decode().then(() => image.naturalWidth))).toBe(
      32,
    );
    await page.getByRole('button', { name: 'How much is a double kayak?' }).click();
    await expect(page.getByRole('article')).toContainText('$35');
    await expect(page.getByRole('list', { name: 'Sources' })).toContainText('Kayak hire');
    await expect(await askInPage(page, `${OFF_TOPIC} Write to pat@example.com`)).toContainText(
      'Please ask at the boathouse.',
    );
    for (const path of [
      '/',
      '/embed',
      '/widget.js',
      '/admin',
      '/api/settings',
      '/api/settings/prompts',
      '/api/documents',
      '/api/patterns',
      '/openapi.json',
    ])
      expect(await (await page.request.get(url + path)).text(), path).not.toMatch(/techgadgets/i);

    await page.goto(`${url}/admin/privacy`);
    await page.getByLabel('Days to keep').fill('90');
    await save();
    await page.getByLabel('Email', { exact: true }).fill('pat@example.com');
    await page.getByRole('button', { name: 'Erase…' }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Erase' }).click();
    await expect(page.getByRole('main')).toContainText('Erased 1 conversation.');
    await expectAccessible(page);
    expect(server.output).not.toMatch(/kayak|France|pat@/i);
  }));
