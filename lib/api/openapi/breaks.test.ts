import { expect, test } from 'vitest';
import { z } from 'zod';
import { findBreaks } from '../../../test/support/openapi-breaks.ts';
import { route } from '../http/route.ts';
import { describeApi } from './document.ts';

const note = z.object({ text: z.string().max(100), kind: z.enum(['a', 'b']).optional() });
const page = z.object({ limit: z.int().default(10) });
const documentOf = (spec, path = 'notes') => {
  const POST = route(
    { summary: 'Do it', access: 'ask', query: page, body: note, reply: note, ...spec },
    async () => {},
  );
  return describeApi({ [`/app/api/${path}/route.ts`]: { POST } });
};

test.each([
  ['body lost kind', { body: note.omit({ kind: true }) }],
  ['body newly requires kind', { body: note.required() }],
  ['body.text has a lower maxLength', { body: note.extend({ text: z.string().max(50) }) }],
  ['body.kind lost a value', { body: note.extend({ kind: z.enum(['a']).optional() }) }],
  ['body refuses other fields', { body: note.strict() }],
  ['200 may lack text', { reply: note.partial() }],
  ['200.text may have another type', { reply: note.extend({ text: z.string().nullable() }) }],
  ['lost 200', { status: 201 }],
  ['newly requires q', { query: page.extend({ q: z.string() }) }],
  ['limit has another default', { query: z.object({ limit: z.int().default(5) }) }],
  ['has another x-access', { access: 'admin' }],
])('a break is found: %s', (found, spec) => {
  expect(findBreaks(documentOf({}), documentOf(spec))).toEqual([`POST /api/notes ${found}`]);
});

test('a route that has moved is a break, and additions are none', () => {
  expect(findBreaks(documentOf({}), documentOf({}, 'memos'))).toEqual(['POST /api/notes is gone']);
  const wider = {
    body: note.extend({ text: z.string(), tag: z.string().optional() }),
    reply: note.extend({ id: z.int() }),
  };
  expect(findBreaks(documentOf({}), documentOf(wider))).toEqual([]);
});
