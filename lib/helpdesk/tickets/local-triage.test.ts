import { afterAll, expect, test } from 'vitest';
import { createLocalModels } from '../../models/local/local-models.ts';
import { triageLocally } from './local-triage.ts';
import { parseConfig } from '../../runtime/parse-config.ts';

const { MODEL_CACHE_DIR, HF_ENDPOINT } = parseConfig(process.env);
const models = createLocalModels({ cacheDir: MODEL_CACHE_DIR, endpoint: HF_ENDPOINT, onProgress: () => {} }, 1);
const relevance = await models.relevance();
afterAll(() => models.stop());

test.each([
  ['I was charged twice for one order', 'BILLING', 'HIGH'],
  ['My laptop caught fire on the desk', 'TECHNICAL', 'HIGH'],
  ["I can't log in to my account", 'TECHNICAL', 'HIGH'],
  ['The tablet keeps restarting by itself', 'TECHNICAL', 'MEDIUM'],
  ["My package hasn't arrived yet", 'SHIPPING', 'MEDIUM'],
  ['Do you ship to Portugal?', 'SHIPPING', 'LOW'],
  ['Who founded the company?', 'GENERAL', 'LOW'],
  [' ?! ', 'GENERAL', 'LOW'],
])('sorts "%s"', async (text, department, priority) => {
  expect(await triageLocally(relevance, text)).toMatchObject({ department, priority, urgent: priority === 'HIGH' });
});

const chat = (from) =>
  Array.from(
    { length: 100 },
    (_, turn) =>
      `Customer: Do you have model ${from + turn} in blue?\nAssistant: Yes.\nUnplug it if it is smoking or on fire.\n`,
  ).join('');

test('finds the one grave turn in a long transcript, and quotes it', async () => {
  const text = `${chat(0)}Customer: You billed my card twice last week.\n${chat(100)}`;
  expect(await triageLocally(relevance, text)).toEqual({
    department: 'BILLING',
    priority: 'HIGH',
    urgent: true,
    shortReason: 'The words "billed my card twice" point to money wrongly taken.',
  });
});

test("does not take the assistant's warnings for the customer's trouble", async () => {
  expect((await triageLocally(relevance, chat(0))).priority).toBe('LOW');
});

test('a request for a person does not hide the subject', async () => {
  const text = 'Customer: hello\nCustomer: Can you deliver to a hotel?\nCustomer: talk to a human';
  expect((await triageLocally(relevance, text)).department).toBe('SHIPPING');
});
