import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { MOCK_KEY, startMockOpenAi } from '../test/support/mock-openai.ts';
import { newPlace } from '../test/support/place.ts';
import { launch } from '../test/support/server.ts';

export const TOKEN = 'test-admin-token';
export const AS_STAFF = { Authorization: `Bearer ${TOKEN}` };
export const FALLBACK = "I don't have that information. For further help, contact support@techgadgets.com.";
export const DEFECTIVE = 'How long is the return window for defective electronics?';
export const OFF_TOPIC = 'What is the capital of France?';

export async function withServer(settings, use) {
  const place = await newPlace();
  const server = launch(place, { ADMIN_TOKEN: TOKEN, RATE_LIMIT_PER_MINUTE: '0', ...settings });
  try {
    await use(await server.ready(), server);
  } finally {
    await server.stop();
    await place.remove();
  }
}

const reportedViolations = [];

/** The event, unlike the console, also tells of an `eval` whose refusal a script caught. */
async function watchPolicy(context) {
  await context.exposeFunction('reportViolation', (violation) => void reportedViolations.push(violation));
  await context.addInitScript(() =>
    addEventListener('securitypolicyviolation', ({ effectiveDirective, blockedURI }) =>
      window.reportViolation(`${effectiveDirective} ${blockedURI} on ${location.pathname}`),
    ),
  );
  return context;
}

const forWorker = (fixture) => [fixture, { scope: 'worker', timeout: 300_000 }];

/** The production build, twice: `quoting` has no key, and `writing` chats and embeds through the mock. */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern
  provider: forWorker(async ({}, use) => {
    const mock = await startMockOpenAi();
    await use(mock);
    mock.close();
  }),
  // eslint-disable-next-line no-empty-pattern
  quoting: forWorker(({}, use) => withServer({}, use)),
  writing: forWorker(({ provider }, use) =>
    withServer(
      {
        OPENAI_API_KEY: MOCK_KEY,
        OPENAI_BASE_URL: provider.url,
        EMBEDDING_MODEL: 'openai:text-embedding-3-small',
        ALLOWED_PRIVATE_HOSTS: '127.0.0.1',
        ANSWER_CACHE_HOURS: '0',
      },
      use,
    ),
  ),
  mock: ({ provider }, use) => use(provider.reset()),
  // Every context comes from `newContext`, the built-in `page`'s too, so none escapes the watch.
  browser: [
    async ({ browser }, use) => {
      const newContext = browser.newContext.bind(browser);
      browser.newContext = async (options) => watchPolicy(await newContext(options));
      await use(browser);
    },
    { scope: 'worker' },
  ],
  /** What the content policy has blocked. A test fails unless this is empty at its end. */
  violations: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      await use(reportedViolations);
      expect(reportedViolations.splice(0), 'what the content policy blocked').toEqual([]);
    },
    { auto: true },
  ],
});

export const post = (url, body, headers = {}) =>
  fetch(url, {
    method: 'POST',
    body: JSON.stringify(body),
    headers: { 'Content-Type': 'application/json', ...headers },
  });

export const patchAsStaff = (url, body) =>
  fetch(url, {
    method: 'PATCH',
    body: JSON.stringify(body),
    headers: { 'Content-Type': 'application/json', ...AS_STAFF },
  });

export const configure = (server, settings) => patchAsStaff(`${server}/api/settings`, settings);

export const getAsStaff = async (url) => (await fetch(url, { headers: AS_STAFF })).json();

export const askJson = async (server, question, more = {}) =>
  (await post(`${server}/api/support/chat`, { question, ...more }, AS_STAFF)).json();

export function upload(server, name, content, fields = {}, headers = {}) {
  const body = new FormData();
  body.set('file', new Blob([content]), name);
  for (const [field, value] of Object.entries(fields)) body.set(field, value);
  return fetch(`${server}/api/documents/upload`, { method: 'POST', body, headers: { ...AS_STAFF, ...headers } });
}

export const remove = (server, id) => fetch(`${server}/api/documents/${id}`, { method: 'DELETE', headers: AS_STAFF });

export async function askInPage(page, question) {
  await page.getByLabel('Your question').fill(question);
  await page.keyboard.press('Enter');
  return page.getByRole('article').last();
}

export const PASSWORD = 'a long test password';

/** What a new member of this role sends to join. */
export async function invitationFor(server, role) {
  const email = `${role}-${crypto.randomUUID().slice(0, 4)}@example.com`;
  const { path } = await (await post(`${server}/api/invitations`, { email, role }, AS_STAFF)).json();
  return { token: path.split('#')[1], name: `Test ${role}`, password: PASSWORD };
}

/** Gives the page the cookie of a new member. */
export async function signInAs(page, server, role) {
  const joined = await page.request.post(`${server}/api/join`, { data: await invitationFor(server, role) });
  expect(joined.status()).toBe(204);
}

/** Passes axe in light and dark, and does not scroll sideways on a phone. `SCREENSHOTS` names a folder for pictures. */
export async function expectAccessible(page) {
  await expect(page.locator('main[aria-busy], [aria-label=Loading]')).toHaveCount(0);
  const name = `${new URL(page.url()).pathname.split('/').slice(1, 3).join('-') || 'chat'}-${Date.now() % 1e6}`;
  for (const [colorScheme, width] of [
    ['dark', 360],
    ['light', 1280],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await page.evaluate(() => document.getAnimations().forEach((animation) => animation.cancel()));
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}-${colorScheme}.png`, fullPage: true });
    // The legacy mode checks the same rules without opening a second page.
    const { violations } = await new AxeBuilder({ page })
      .setLegacyMode()
      .options({ resultTypes: ['violations'] })
      .analyze();
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  }
}
