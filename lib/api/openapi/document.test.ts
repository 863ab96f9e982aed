import { expect, test } from 'vitest';
import { z } from 'zod';
import { pageById } from '../http/paging.ts';
import { PLAIN_TEXT, route } from '../http/route.ts';
import { openAiErrors } from '../openai/errors.ts';
import { describeApi } from './document.ts';

const specified = (spec) => route({ summary: 'Do it', access: 'tickets', ...spec }, async () => {});
const operationOf = (spec) =>
  describeApi({ '/app/api/notes/route.ts': { POST: specified(spec) } }).paths['/api/notes'].post;
const jsonOf = ({ content }) => content['application/json'].schema;
const note = z.object({ writtenAt: z.date() }).meta({ id: 'Note' });

test('a file gives the path, the tag and the operation id, and its spec the rest', () => {
  const GET = specified({ query: z.object({ ...pageById, q: z.string() }), reply: z.array(note) });
  const { paths, components } = describeApi({ '/app/api/tool-servers/[id]/notes/route.ts': { GET } });
  const { get } = paths['/api/tool-servers/{id}/notes'];
  expect(get).toMatchObject({ operationId: 'getToolServersByIdNotes', tags: ['Tools'] });
  expect(get.security).toEqual([{ key: ['tickets'] }, { session: ['tickets'] }]);
  expect(get.parameters).toMatchObject([
    { name: 'id', in: 'path', required: true, schema: { format: 'uuid' } },
    { name: 'limit', in: 'query', required: false, schema: { type: 'integer', maximum: 1000, default: 100 } },
    { name: 'cursor', required: false },
    { name: 'q', required: true },
  ]);
  expect(Object.keys(get.responses)).toEqual(['200', '400', '401', '403', '404', '4XX', '5XX']);
  expect(jsonOf(get.responses[200]).items).toEqual({ $ref: '#/components/schemas/Note' });
  expect(components.schemas.Note.properties.writtenAt).toEqual({ type: 'string', format: 'date-time' });
});

test('an open route needs no key, and one with no reply gives 204', () => {
  const { security, responses } = operationOf({ access: 'open' });
  expect(security).toContainEqual({});
  expect(Object.keys(responses)).toEqual(['204', '4XX', '5XX']);
  expect(operationOf({ responses: { 200: PLAIN_TEXT } }).responses[204]).toBeUndefined();
});

test('a route may answer in two media types, and with errors of its own', () => {
  const { responses } = operationOf({ reply: note, responses: { 200: PLAIN_TEXT }, errors: openAiErrors });
  expect(Object.keys(responses[200].content)).toEqual(['application/json', 'text/plain']);
  expect(jsonOf(responses[401])).toEqual({ $ref: '#/components/schemas/OpenAiError' });
});

test('a body is required only when something in it is', () => {
  expect(operationOf({ body: z.object({ a: z.string() }) }).requestBody.required).toBe(true);
  expect(operationOf({ body: z.object({ a: z.string().optional() }) }).requestBody.required).toBe(false);
});

test('recursive schemas with no id do not take each other’s place', () => {
  const tree = z.array(z.lazy(() => tree));
  const { paths, components } = describeApi({
    '/app/a/route.ts': { POST: specified({ body: z.json(), reply: tree }) },
  });
  const { requestBody, responses } = paths['/a'].post;
  const resolve = ({ $ref }) => components.schemas[$ref.split('/').at(-1)];
  expect(resolve(jsonOf(requestBody))).toHaveProperty('anyOf');
  expect(resolve(jsonOf(responses[200]))).toEqual({ type: 'array', items: jsonOf(responses[200]) });
});

test('two schemas cannot share an id', () => {
  expect(() => operationOf({ body: z.string().meta({ id: 'Note' }), reply: note })).toThrow('have the id Note');
});
