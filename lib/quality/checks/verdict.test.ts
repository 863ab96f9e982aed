import { expect, test } from 'vitest';
import { faultOf, holdsPhrase } from './verdict.ts';

test.each([
  ['It takes 5–7  Business days.', '5-7 business days', true],
  ['It costs **$4.99**.', 'costs $4.99', true],
  ['Call (555) 0100.', '(555) 0100', true],
  ['It takes 15 days.', '5 days', false],
  ['It costs $4.99.', '$4', false],
  ['It costs $1,500.', '500', false],
  ['It costs $4x99.', '$4.99', false],
])('%s holds %s: %s', (answer, phrase, holds) => expect(holdsPhrase(answer, phrase)).toBe(holds));

test('a phrase of the fallback does not pass for an answer', () => {
  const refusal = { status: 'refused', answer: 'Please contact support.' };
  expect(faultOf({ expect: ['support'], refuse: false }, refusal)).toMatch(/was refused/);
  expect(faultOf({ expect: [], refuse: true }, refusal)).toBeNull();
  expect(faultOf({ expect: [], refuse: true }, { status: 'answered', answer: 'Yes.' })).toMatch(/should be refused/);
});
