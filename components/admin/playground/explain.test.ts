import { expect, test } from 'vitest';
import { explain } from './explain.ts';

const NEEDED = { lenient: { quote: 0.25 }, balanced: { quote: 0.4 }, strict: { quote: 0.75 } };

function said(status, fields, mode = 'quote') {
  const record = { strictness: 'balanced', parts: [], model: null, withheld: [], modelFailures: [], ...fields };
  const { reasons, remedies } = explain({ status, mode, record }, NEEDED);
  return [...reasons, ...remedies.map(({ text }) => text)].join('\n');
}

test.each([
  ['refused', 'balanced', { confidence: 0.3 }, 'Lenient, it would have been answered'],
  ['refused', 'strict', { confidence: 0.5 }, 'Balanced, it would have been answered'],
  ['refused', 'strict', { confidence: 0.3 }, 'Lenient, it would have been answered'],
  ['refused', 'balanced', { confidence: 0.1 }],
  ['refused', 'balanced', { confidence: 0.45, readerConfidence: 0.2 }],
  ['refused', 'balanced', {}],
  ['answered', 'balanced', { confidence: 0.5 }, 'Strict, it would not have been answered'],
  ['answered', 'balanced', { confidence: 0.9 }],
])('%s when %s at %j names only a strictness that would decide otherwise', (status, strictness, part, advice) => {
  const parts = [{ ...part, covered: status === 'answered' }];
  const text = said(status, { strictness, parts, refusal: status === 'refused' ? 'unsure' : undefined });
  expect(/strictness set to (.*? answered)/.exec(text)?.[1]).toBe(advice);
});

test('a cause is given only when the record holds it', () => {
  const causes = [/in German/, /chat model failed/, /only words were matched/, /filter/];
  const parts = [{ unreadLanguage: 'de', keywordsOnly: true }];
  const troubled = said('refused', { refusal: 'off_topic', parts, modelFailures: ['503'], filter: 'year > 1' });
  const plain = said('refused', { refusal: 'off_topic', parts: [{}] });
  expect(causes.map((cause) => [cause.test(troubled), cause.test(plain)])).toEqual(causes.map(() => [true, false]));
  expect(said('refused', {})).toContain('The reason was not kept');
});
