import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { MOCK_KEY } from '../test/support/mock-openai.ts';
import { hasShared, needingShared, SHARED } from '../test/support/shared.ts';
import { askJson, remove, test, upload, withServer } from './fixtures.ts';

const CASES = ['codes', 'per-product-articles', 'step-headings', 'think-tags'];

const plainly = (text) => text.replace(/[*_`]/g, '').toLowerCase();

async function tryCase(server, mock, name) {
  const read = (file) => readFileSync(join(SHARED, 'cases', name, file));
  const { files, questions } = JSON.parse(read('case.json'));
  const stored = [];
  for (const file of files) stored.push(await (await upload(server, file, read(file))).json());
  for (const { question, history, must_contain, must_not_contain, model_reply } of questions) {
    mock.reply = () => model_reply;
    const { answer, mode } = await askJson(server, question, { history, provider: model_reply ? 'openai' : 'quote' });
    expect.soft(mode, question).toBe(model_reply ? 'model' : 'quote');
    for (const text of must_contain) expect.soft(plainly(answer), question).toContain(plainly(text));
    for (const text of must_not_contain) expect.soft(plainly(answer), question).not.toContain(plainly(text));
  }
  for (const { documentId } of stored) await remove(server, documentId);
}

(hasShared ? test : test.skip)(needingShared('faults reported of other products are absent'), async ({ mock }) => {
  const empty = mkdtempSync(join(tmpdir(), 'footnote-cases-'));
  const settings = { KNOWLEDGE_BASE_DIR: empty, OPENAI_API_KEY: MOCK_KEY, OPENAI_BASE_URL: mock.url };
  await withServer({ ...settings, ANSWER_CACHE_HOURS: '0' }, async (server) => {
    for (const name of CASES) await tryCase(server, mock, name);
  }).finally(() => rmSync(empty, { recursive: true }));
});
