import { readdirSync, readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import {
  AS_STAFF,
  expectAccessible,
  getAsStaff,
  invitationFor,
  PASSWORD,
  post,
  signInAs,
  test,
  TOKEN,
} from './fixtures.ts';

/** Every method of every route file, whether or not it was made with `route`. */
function allRoutes() {
  return readdirSync('app', { recursive: true })
    .filter((name) => name.endsWith('route.ts') && !name.includes('[...'))
    .flatMap((file) => {
      const path = `/${file.replaceAll('\\', '/').replace('/route.ts', '')}`;
      const methods = readFileSync(`app/${file}`, 'utf8').matchAll(
        /(?:export const|function|as) (GET|POST|PUT|PATCH|DELETE)\b/g,
      );
      return [...methods].map(([, method]) => ({ method, path, name: `${method} ${path}` }));
    });
}

async function statusesOf(server, routes, headers) {
  const statuses = {};
  for (const { method, path, name } of routes) {
    const response = await fetch(server + path.replace(/\[\w+\]/g, crypto.randomUUID()), { method, headers });
    await response.body?.cancel();
    statuses[name] = response.status;
  }
  return statuses;
}

const OPEN = [
  'GET /api/health',
  'GET /api/support/chat/stream',
  'GET /api/support/conversations/[id]',
  'GET /api/support/suggestions',
  'GET /api/support/handoff',
  'GET /logo',
  'GET /openapi.json',
  'GET /widget.js',
  'GET /widget-words.js',
  'GET /api/support/answers/[id]/article',
  'POST /api/support/handoff',
  'POST /api/support/handoff/messages',
  'POST /api/join',
  'POST /api/join/check',
  'POST /api/session',
  'POST /api/session/forgotten-password',
  'POST /api/support/chat',
  'POST /api/support/chat/stream',
  'POST /api/support/feedback',
];

test('only the routes meant for anyone are open', async ({ quoting }) => {
  const statuses = await statusesOf(quoting, allRoutes(), { Authorization: 'Bearer wrong' });
  expect(
    Object.keys(statuses)
      .filter((name) => statuses[name] !== 401)
      .sort(),
  ).toEqual(OPEN.toSorted());
});

const ADMIN_ONLY =
  /^(?!GET)\w+ \/api\/tickets\/departments| \/api\/(members|invitations|keys|audit|settings|privacy|tools|tool-servers|agents|backup|doctor)\b/;
const TICKET_WORK = / \/api\/(tickets|triage|draft-reply|reviews|patterns|analytics)\b/;
const DOCUMENT_WORK =
  /^(?!GET|.*(search$|run$))\w+ \/(admin\/ingest|api\/(documents|crawls|jobs|answers|checks|gaps|sample|semantic-search))\b/;

for (const [role, notItsOwn, hidden] of [
  ['editor', TICKET_WORK, 'Tickets'],
  ['agent', DOCUMENT_WORK, 'Settings'],
]) {
  test(`an ${role} is refused what is not its own`, async ({ page, quoting }) => {
    await signInAs(page, quoting, role);
    const cookie = (await page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join('; ');
    const refused = allRoutes().filter(({ name }) => ADMIN_ONLY.test(name) || notItsOwn.test(name));
    expect(refused.length).toBeGreaterThan(12);
    const statuses = await statusesOf(quoting, refused, { cookie });
    expect(Object.entries(statuses).filter(([, status]) => status !== 403)).toEqual([]);
    expect((await fetch(`${quoting}/api/documents`, { headers: { cookie } })).status).toBe(200);

    await page.goto(`${quoting}/admin/team`);
    await expect(page.getByRole('heading', { name: 'Not available to you' })).toBeVisible();
    await expect(page.getByRole('link', { name: 'Documents' })).toBeVisible();
    await expect(page.getByRole('link', { name: hidden })).toHaveCount(0);
  });
}

test('an admin invites a member, who joins once, signs in, and is removed', async ({ page, browser, quoting }) => {
  await signInAs(page, quoting, 'admin');
  await page.goto(`${quoting}/admin/team`);
  await page.getByRole('button', { name: 'Invite' }).click();
  await page.getByLabel('Email').fill('Night-Shift@example.com');
  await page.getByRole('button', { name: 'Make the link' }).click();
  const link = await page.getByRole('group', { name: 'One-time link' }).innerText();
  await page.keyboard.press('Escape');

  const theirs = await (await browser.newContext()).newPage();
  await theirs.goto(link);
  await theirs.getByLabel('Your name').fill('Night shift');
  await theirs.getByLabel('Password').fill(PASSWORD);
  await theirs.getByRole('button', { name: 'Create account' }).click();
  await theirs.getByRole('button', { name: 'Sign out' }).click();
  await theirs.getByLabel('Email').fill('night-shift@example.com');
  await theirs.getByLabel('Password').fill('not the password');
  await theirs.getByRole('button', { name: 'Sign in' }).click();
  await expect(theirs.getByRole('main').getByRole('alert')).toContainText('do not match');
  await expectAccessible(theirs);
  await theirs.getByLabel('Password').fill(PASSWORD);
  await theirs.getByRole('button', { name: 'Sign in' }).click();
  await theirs.getByRole('link', { name: 'Night shift' }).click();
  await expect(theirs.getByLabel('Current password')).toBeVisible();
  await expectAccessible(theirs);
  expect((await post(`${quoting}/api/join`, { token: link.split('#')[1], password: PASSWORD })).status).toBe(404);

  await page.reload();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Remove Night shift' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Remove' }).click();
  await expect(page.getByRole('list', { name: 'Members' })).not.toContainText('Night shift');
  await theirs.reload();
  await expect(theirs.getByRole('heading', { name: 'Sign in' })).toBeVisible();
  await theirs.close();

  await page.getByRole('link', { name: 'Audit log' }).click();
  await expect(page.getByRole('list', { name: 'Changes' }).getByRole('listitem').first()).toContainText(
    /Remove a member.*night-shift@example.com/,
  );
  await expectAccessible(page);
});

test('a key made in the console has only its scopes, until it is revoked', async ({ page, quoting }) => {
  await page.goto(`${quoting}/admin/keys`);
  await page.getByRole('button', { name: 'Use the admin token' }).click();
  await page.getByLabel('Admin token').fill(TOKEN);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.getByRole('button', { name: 'New key' }).click();
  await page.getByLabel('Name').fill('Shop front');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Make the key' }).click();
  const key = await page.getByRole('group', { name: 'API key', exact: true }).innerText();
  await page.keyboard.press('Escape');

  const headers = { Authorization: `Bearer ${key}` };
  const askWithHistory = () => post(`${quoting}/api/support/chat`, { question: 'hi', history: [] }, headers);
  expect((await askWithHistory()).status).toBe(200);
  expect((await fetch(`${quoting}/api/documents`, { headers })).status).toBe(403);
  expect(JSON.stringify(await getAsStaff(`${quoting}/api/keys`))).not.toContain(key);

  await page.getByRole('button', { name: 'Revoke Shop front' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Revoke' }).click();
  await expect(page.getByRole('list', { name: 'Keys' })).toContainText('revoked');
  expect((await askWithHistory()).status).toBe(403);
  expect((await fetch(`${quoting}/api/session`, { headers })).status).toBe(401);
});

test('a cookie is no use to a page of another origin', async ({ quoting }) => {
  const joined = await post(`${quoting}/api/join`, await invitationFor(quoting, 'admin'));
  expect(joined.headers.get('set-cookie')).toMatch(/HttpOnly.*SameSite=Lax/);
  const cookie = joined.headers.getSetCookie()[0].split(';')[0];
  const makeKey = async (headers) =>
    (await post(`${quoting}/api/keys`, { name: 'k', scopes: ['ask'] }, { cookie, ...headers })).status;
  expect(await makeKey({ Origin: 'http://localhost:1' })).toBe(403);
  expect(await makeKey({ Origin: 'null' })).toBe(403);
  expect(await makeKey({ 'Sec-Fetch-Site': 'same-site' })).toBe(403);
  expect(await makeKey({ Origin: quoting })).toBe(201);
  expect(await makeKey({ ...AS_STAFF, Origin: 'http://localhost:1' })).toBe(201);
});
