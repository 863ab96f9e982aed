import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SETTING_NAMES } from './config.ts';
import { PACKAGE_ROOT } from './paths.ts';
import { parseConfig } from '../../runtime/parse-config.ts';

test('an empty setting takes its default', () => {
  const config = parseConfig({ PORT: '', TOP_K: ' ', OPENAI_API_KEY: '', SIMILARITY_THRESHOLD: 'auto' });
  expect(config).toMatchObject({
    PORT: 3000,
    HOST: '127.0.0.1',
    CONTEXT_TOKENS: 7000,
    RATE_LIMIT_PER_MINUTE: 30,
    TRUST_PROXY: 0,
  });
  expect([config.OPENAI_API_KEY, config.SIMILARITY_THRESHOLD]).toEqual([undefined, undefined]);
});

test('names every wrong setting, without repeating a secret', () => {
  const wrong = () => parseConfig({ PORT: 'http', SIMILARITY_THRESHOLD: '70%', DATABASE_URL: 'mysql://me:hunter2@db' });
  expect(wrong).toThrow(
    /PORT must be a whole number[^]*DATABASE_URL must look like[^]*SIMILARITY_THRESHOLD must be auto or/,
  );
  expect(wrong).not.toThrow(/hunter2/);
});

test('a model that needs a key says so', () => {
  expect(() => parseConfig({ CHAT_MODEL: 'openai:gpt-6-luna' })).toThrow(/CHAT_MODEL .* OPENAI_API_KEY/);
});

test.each([
  ['on', 1],
  ['true', 1],
  ['2', 2],
  ['off', 0],
])('TRUST_PROXY=%s trusts %i proxies', (value, proxies) => {
  expect(parseConfig({ TRUST_PROXY: value }).TRUST_PROXY).toBe(proxies);
});

test('the manual has every setting', () => {
  const pages = globSync('docs/*.md', { cwd: PACKAGE_ROOT });
  const manual = pages.map((page) => readFileSync(join(PACKAGE_ROOT, page), 'utf8')).join('');
  expect(SETTING_NAMES.filter((name) => !manual.includes(`\`${name}`))).toEqual([]);
});

test('.env.example names only real settings', () => {
  const named = readFileSync(join(PACKAGE_ROOT, '.env.example'), 'utf8').match(/(?<=^# )[A-Z_]+(?==)/gm);
  expect(named).toContain('PORT');
  expect(named.filter((name) => !SETTING_NAMES.includes(name))).toEqual([]);
});
