import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseConfig, SETTING_NAMES } from './config.ts';
import { PACKAGE_ROOT } from './paths.ts';

test('an empty setting takes its default', () => {
  const config = parseConfig({ PORT: '', TOP_K: ' ', OPENAI_API_KEY: '', SIMILARITY_THRESHOLD: 'auto' });
  expect(config).toMatchObject({ PORT: 3000, HOST: '127.0.0.1', TOP_K: 5, RATE_LIMIT_PER_MINUTE: 30, TRUST_PROXY: 0 });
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

test.each(['.env.example', 'docs/settings.md'])('%s has every setting', (file) => {
  const text = readFileSync(join(PACKAGE_ROOT, file), 'utf8');
  expect(SETTING_NAMES.filter((name) => !text.includes(name))).toEqual([]);
});
