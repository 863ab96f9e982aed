import { expect } from '@playwright/test';
import { MOCK_KEY, startMockOllama } from '../test/support/mock-openai.ts';
import { startMailServer } from '../test/support/receivers.ts';
import {
  askInPage,
  askJson,
  configure,
  expectAccessible,
  getAsStaff,
  OFF_TOPIC,
  PASSWORD,
  post,
  test,
  withServer,
} from './fixtures.ts';

const LOGO =
  '<svg xmlns="http://www.w3.org/2000/svg" width="32" height="32"><circle cx="16" cy="16" r="15" fill="#e0a800"/></svg>';

const QUESTION = 'How much is a double kayak?';
const CODE_NAMES = /\b[A-Z]+_[A-Z_]+\b|widgetOrigins|publicUrl|dailyBudget|Xenova|[Tt]okens/;

let ollama, inbox;
test.beforeAll(async () => void ([ollama, inbox] = await Promise.all([startMockOllama(), startMailServer()])));
test.afterAll(() => [ollama, inbox].forEach((server) => server.close()));

test('the first hour: from the printed link to a connected model, mail and widget, with no terminal', ({
  page,
  mock,
}) =>
  withServer(
    { LOG_LEVEL: 'debug', OLLAMA_BASE_URL: ollama.url, ALLOWED_PRIVATE_HOSTS: new URL(inbox.url).host },
    async (url, server) => {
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
      const press = (name) => page.getByRole('button', { name, exact: true }).click();
      const field = (label) => page.getByLabel(label, { exact: true });
      const main = page.getByRole('main');
      const steps = page.getByRole('region', { name: 'Make it yours' });
      async function takeStep(name) {
        await go('Overview');
        await steps.getByRole('link', { name }).click();
      }
      async function expectFinished() {
        await expectAccessible(page);
        expect(await main.innerText()).not.toMatch(CODE_NAMES);
      }
      async function save() {
        await page.getByRole('button', { name: 'Save changes' }).click();
        await expect(page.getByRole('form', { name: 'Changes' }).getByRole('status')).toHaveText('Saved.');
      }
      await press('Skip: Invite your team');
      await expect(steps).toContainText('Invite your team (skipped)');
      await expectAccessible(page);
      await takeStep('Add documents');
      await page.getByLabel('Drop files here').setInputFiles({
        name: 'hire.md',
        mimeType: 'text/markdown',
        buffer: Buffer.from('# Kayak hire\n\nA double kayak costs $35 for half a day.'),
      });
      await expect(page.getByRole('list', { name: 'Documents' })).toContainText('hire.md');

      await takeStep('Open settings');
      await page
        .getByLabel('Choose a logo')
        .setInputFiles({ name: 'logo.svg', mimeType: 'image/svg+xml', buffer: Buffer.from(LOGO) });
      await page.getByLabel('Company name').fill('Harbour Kayaks');
      await page.getByLabel('Greeting').fill('Ahoy!');
      await page.getByLabel('Colour').fill('FD0');
      await page.getByLabel('Suggested questions').fill('How much is a double kayak?');
      await page.getByLabel('Fallback message').fill('Please ask at the boathouse.');
      await press('Prompt');
      await page.getByRole('textbox', { name: 'Prompt', exact: true }).fill('Answer briefly for {{company}}.');

      // Neither a link, nor Back, nor another admin's saving loses an edit.
      let warnings = 0;
      page.on('dialog', (dialog) => (warnings++, dialog.dismiss()));
      await go('Widget');
      await page.evaluate(() => history.back());
      await expect.poll(() => warnings).toBe(2);
      await configure(url, { greeting: 'Hello!', strictness: 'lenient' });
      await press('Save changes');
      await expect(main.getByRole('alert')).toContainText('someone else has just changed “Greeting” to “Hello!”');
      await press('Company');
      await expectFinished();
      await save();
      expect(await getAsStaff(`${url}/api/settings`)).toMatchObject({
        greeting: 'Ahoy!',
        colour: '#ffdd00',
        strictness: 'lenient',
      });
      expect((await getAsStaff(`${url}/api/settings/prompts`)).prompts[0].text).toMatch(/^Answer briefly/);
      await page.getByRole('button', { name: 'Delete the sample' }).click();
      await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
      await expect(page.getByRole('region', { name: 'The sample shop' })).toHaveCount(0);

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

      await page.goto(`${url}/admin`);
      await takeStep('Connect a model');
      await expect(main).toContainText('Answers are quoted from your documents.');
      expect(ollama.lookups).toEqual([]);
      await press('Look for Ollama');
      await press('Use it');
      await expect(field('Model')).toHaveValue('qwen3:8b');
      await field('Provider').selectOption('OpenAI');
      await page.getByText('Use another address').click();
      await field('Address').fill(mock.url);
      await field('This is our own server').check();
      await field('Key').fill('sk-mistyped');
      await press('Show its models');
      await expect(main.getByRole('alert')).toContainText('the key was refused');
      await field('Key').fill(MOCK_KEY);
      await press('Show its models');
      await expect(field('Model')).toHaveValue('gpt-6-luna');
      await press('Test');
      for (const name of ['Without a model', 'With gpt-6-luna'])
        await expect(page.getByRole('group', { name })).toContainText('$35');
      await expect(main).toContainText('A thousand answers like this would cost about $0.03.');
      await page.getByLabel('Most to spend').fill('2.50');
      await expectFinished();
      expect((await askJson(url, QUESTION)).mode).toBe('quote');
      await save();
      await expect(main).toContainText('Answers are written by gpt-6-luna from OpenAI.');
      await expect(field('Key')).toBeEmpty();
      expect((await askJson(url, QUESTION)).mode).toBe('model');
      expect(mock.embeddings).toEqual([]);

      await takeStep('Set up email');
      const mailServer = new URL(inbox.url);
      await field('Send tickets to').fill('team@example.com');
      await field('Mail server').fill(mailServer.hostname);
      await field('Port').fill(mailServer.port);
      await field('User name').fill('shop');
      await field('Mail password').fill('p@ss word');
      await save();
      await press('Send a test');
      await expect(main).toContainText('on its way to team@example.com');
      expect(inbox.mails).toHaveLength(1);
      await expectFinished();
      await press('Address and backups');
      const download = page.waitForEvent('download');
      await press('Download a backup');
      expect((await download).suggestedFilename()).toMatch(/^footnote-.*\.backup$/);
      await expect(page.getByRole('list', { name: 'Backups' })).not.toContainText('Never.');
      await expectFinished();

      await takeStep('Get the widget');
      await expect(page.frameLocator('iframe').getByRole('heading', { name: 'Ahoy!' })).toBeVisible();
      await expect(main.getByRole('note')).toContainText('Customers cannot reach 127.0.0.1');
      await field('Allowed sites').fill('kayaks.example.com\nnot a site');
      await press('Save changes');
      await expect(main.getByRole('alert')).toContainText('Line 2 of “Allowed sites” must be');
      await expectFinished();
      await field('Allowed sites').fill('kayaks.example.com');
      await field('Public address').fill('help.example.com');
      await save();
      await expect(main.getByRole('note')).toHaveCount(0);
      await expect(page.getByRole('group', { name: 'Snippet', exact: true })).toContainText(
        'https://help.example.com/widget.js',
      );
      expect((await getAsStaff(`${url}/api/overview`)).checklist).toBeNull();

      for (const path of [
        '/',
        '/embed',
        '/widget.js',
        '/admin',
        '/api/settings',
        '/api/settings/prompts',
        '/api/settings/model',
        '/api/audit',
        '/api/documents',
        '/api/patterns',
        '/openapi.json',
      ])
        expect(await (await page.request.get(url + path)).text(), path).not.toMatch(
          new RegExp(`techgadgets|${MOCK_KEY}`, 'i'),
        );

      await page.goto(`${url}/admin/privacy`);
      await page.getByLabel('Days to keep').fill('90');
      await save();
      await page.getByLabel('Email', { exact: true }).fill('pat@example.com');
      await page.getByRole('button', { name: 'Erase…' }).click();
      await page.getByRole('dialog').getByRole('button', { name: 'Erase' }).click();
      await expect(page.getByRole('main')).toContainText('Erased 1 conversation.');
      await expectAccessible(page);

      await press('Sign out');
      await press('Forgot your password?');
      await field('Email').fill('lead@example.com');
      await press('Email me a link');
      await expect(main).toContainText('a link is on its way');
      await expectAccessible(page);
      await expect.poll(() => inbox.mails.length).toBe(2);
      await page.goto(url + /https:\/\/help\.example\.com(\S+)/.exec(inbox.mails[1].text)[1]);
      await field('Password').fill('a new long password');
      await press('Save and sign in');
      await go('Audit log');
      await expect(main).toContainText('allowed sites, public address');
      expect(await main.innerText()).not.toMatch(CODE_NAMES);
      await go('Chat model');
      await press('Disconnect');
      await page.getByRole('dialog').getByRole('button', { name: 'Disconnect' }).click();
      await expect(main).toContainText('Answers are quoted from your documents.');
      expect(warnings).toBe(2);
      expect(server.output).not.toMatch(new RegExp(`kayak|France|pat@|${MOCK_KEY}`, 'i'));
    },
  ));
