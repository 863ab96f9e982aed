import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { MOCK_KEY } from '../test/support/mock-openai.ts';
import { AS_STAFF, askJson, getAsStaff, post, remove, test, upload, withServer } from './fixtures.ts';

const FOLDER = join(import.meta.dirname, '..', 'test', 'cases');
/** These bring in the multilingual models, so they come last. */
const LAST = ['non-english', 'locales'];
const CASES = readdirSync(FOLDER).filter((name) => existsSync(join(FOLDER, name, 'case.json')) && !LAST.includes(name));

const plainly = (text) => text.replace(/[*_`]/g, '').toLowerCase();

/** Returns what removes the case's documents again. */
async function load(server, folder, { files, crawl }) {
  if (!crawl) {
    const stored = [];
    for (const file of files) stored.push(await (await upload(server, file, readFileSync(join(folder, file)))).json());
    expect.soft(stored.map(({ error }) => error).filter(Boolean)).toEqual([]);
    return () => Promise.all(stored.map(({ documentId }) => remove(server, documentId)));
  }
  const site = createServer(({ url }, response) => {
    if (!files.includes(url.slice(1))) return response.writeHead(404).end();
    response.setHeader('Content-Type', url.endsWith('.js') ? 'text/javascript' : 'text/html');
    response.end(readFileSync(join(folder, url)));
  });
  await once(site.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${site.address().port}/${crawl}`;
  const { siteId } = await (await post(`${server}/api/crawls`, { url }, AS_STAFF)).json();
  const isIdle = async () =>
    (await getAsStaff(`${server}/api/jobs`)).jobs.every(({ state }) => /done|failed/.test(state));
  await expect.poll(isIdle, { timeout: 120_000, intervals: [300] }).toBe(true);
  site.close();
  return () => fetch(`${server}/api/crawls/${siteId}`, { method: 'DELETE', headers: AS_STAFF });
}

async function tryCase(server, mock, name) {
  const given = JSON.parse(readFileSync(join(FOLDER, name, 'case.json'), 'utf8'));
  const unload = await load(server, join(FOLDER, name), given);
  for (const { question, history, must_contain, must_not_contain, must_match, model_reply } of given.questions) {
    mock.reply = () => model_reply;
    const reply = await askJson(server, question, { history, provider: model_reply ? 'openai' : 'quote' });
    const [answer, about] = [plainly(reply.answer), `${name}: ${question}`];
    if (must_contain.length > 0) expect.soft(reply.mode, about).toBe(model_reply ? 'model' : 'quote');
    for (const text of must_contain) expect.soft(answer, about).toContain(plainly(text));
    for (const text of must_not_contain) expect.soft(answer, about).not.toContain(plainly(text));
    if (must_match) expect.soft(answer, about).toMatch(new RegExp(must_match, 'i'));
  }
  await unload();
}

test('faults reported of other products are absent', async ({ mock }) => {
  test.setTimeout(600_000);
  const empty = mkdtempSync(join(tmpdir(), 'footnote-cases-'));
  const settings = { KNOWLEDGE_BASE_DIR: empty, OPENAI_API_KEY: MOCK_KEY, OPENAI_BASE_URL: mock.url };
  await withServer({ ...settings, ANSWER_CACHE_HOURS: '0', ALLOWED_PRIVATE_HOSTS: '127.0.0.1' }, async (server) => {
    for (const name of [...CASES, ...LAST]) await tryCase(server, mock, name);
  }).finally(() => rmSync(empty, { recursive: true }));
});
