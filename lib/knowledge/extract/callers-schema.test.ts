import { expect, test } from 'vitest';
import { checkerFor } from './callers-schema.ts';

const DRAFT_07 = 'http://json-schema.org/draft-07/schema#';
const DRAFT_2020 = 'https://json-schema.org/draft/2020-12/schema';

test.each([
  ['a tuple of draft 07', { $schema: DRAFT_07, items: [{ type: 'string' }] }, ['a'], [1]],
  ['the same with no draft named', { items: [{ type: 'string' }] }, ['a'], [1]],
  ['a tuple of 2020-12', { $schema: DRAFT_2020, prefixItems: [{ type: 'string' }] }, ['a'], [1]],
  ['a format', { type: 'string', format: 'date' }, '2026-02-28', '2026-02-30'],
  ['unknown words', { type: 'string', format: 'sku', 'x-note': 1 }, 'a', 1],
  ['a recursive schema', { type: 'array', items: { $ref: '#' } }, [[[]]], [[1]]],
  ['a name that every object inherits', { required: ['constructor'] }, { constructor: 1 }, {}],
  ['a number that JSON cannot hold', { type: 'number' }, 1e308, JSON.parse('1e999')],
])('checks against %s', (_, schema, valid, invalid) => {
  const check = checkerFor(schema);
  expect(check(valid)).toEqual([]);
  expect(check(invalid)).toHaveLength(1);
});

test('names each problem so that a model can mend it', () => {
  const check = checkerFor({ properties: { size: { enum: ['S', 'M'] } }, additionalProperties: false });
  expect(check({ size: 'XL', colour: 'red' })).toEqual([
    'data must NOT have additional properties: "colour"',
    'data/size must be equal to one of the allowed values: ["S","M"]',
  ]);
});

test.each([
  [{ type: 'text' }, 'not a valid JSON Schema'],
  [{ pattern: '(' }, 'not a valid JSON Schema'],
  [{ $schema: 'http://json-schema.org/draft-04/schema#' }, 'draft 07 or 2020-12'],
  [{ $ref: 'orders.json' }, 'Nothing is fetched'],
  [{ $async: true, type: 'string' }, '$async'],
  [{ allOf: [{ $ref: '#' }] }, 'without end'],
  [{ description: 'a'.repeat(20_000) }, '20,000 characters'],
  [
    Array(24)
      .fill()
      .reduce((items) => ({ items }), {}),
    '24 levels',
  ],
])('refuses bad schema %#, naming the cause', (schema, cause) => {
  const refusal = { code: 'invalid_request', message: expect.stringContaining(cause) };
  expect(() => checkerFor(schema)).toThrow(expect.objectContaining(refusal));
});

test('stops a pattern that would run for ever', () => {
  const check = checkerFor({ type: 'string', pattern: '^(a+)+$' });
  expect(() => check(`${'a'.repeat(60)}!`)).toThrow('takes too long');
  expect(check('aaa')).toEqual([]);
});
