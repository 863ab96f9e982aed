import { hasShared } from './shared.ts';

const { CI, TEST_DATABASE_URL, TEST_LLAMA_URL } = process.env;

/** The only tests that CI may skip: how the name starts, when, and why that is no loss. */
const ALLOWED = [
  ['processes that open a new queue together', !TEST_DATABASE_URL, 'it runs in the step on a real Postgres'],
  ['an install moves whole to Postgres', !TEST_DATABASE_URL, 'it runs in the step on a real Postgres'],
  ['a real llama.cpp server', !TEST_LLAMA_URL, 'it runs in a step of its own'],
  ['real files read as expected', !hasShared, 'the files may not be redistributed'],
  ['a real PDF answers with its page number', !hasShared, 'the file may not be redistributed'],
  ['full-disk', true, 'not every machine lets CI mount a small disk'],
];

/** Says why each was skipped. In CI, false if one is not listed above. */
export function areSkipsAllowed(names) {
  const reasons = names.map((name) => ALLOWED.find(([start, applies]) => applies && name.startsWith(start))?.[2]);
  for (const [index, name] of names.entries())
    console.log(`Skipped "${name}": ${reasons[index] ?? 'test/support/skips.ts gives no reason for this'}.`);
  return !CI || reasons.every(Boolean);
}
