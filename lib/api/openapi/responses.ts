import { z } from 'zod';
import { MAX_JSON_BYTES } from '../http/input.ts';
import type { RouteSpec } from '../http/route.ts';
import type { Schema, SchemaCollector } from './json-schemas.ts';

export type Content = Record<string, { schema: Schema }>;
export type Responses = Record<string, { description: string; content?: Content }>;

const errorReply = z
  .object({
    error: z.string().describe('What happened, and what to do.'),
    code: z.string().describe('Stable, for programs: `invalid_request`, `not_found`, `rate_limited` and so on.'),
  })
  .meta({ id: 'Error' });

const MEANINGS: Record<string, string> = { 200: 'Done', 201: 'Made', 202: 'Accepted', 204: 'Done, with no body' };

/** Tools read the schema of an event stream as that of each event in it. */
const eventOf = (data: z.ZodType): z.ZodType =>
  z.object({ event: z.string().optional(), id: z.string().optional(), data }).describe('Each event of the stream.');

export function contentOf(schemas: SchemaCollector, byMediaType: Record<string, z.ZodType>): Content {
  return Object.fromEntries(
    Object.entries(byMediaType).map(([type, schema]) => [
      type,
      { schema: schemas.convert(type === 'text/event-stream' ? eventOf(schema) : schema) },
    ]),
  );
}

/** The refusals that follow from a route's guard and input. Any other has the same shape. */
function refusalsOf(spec: RouteSpec, namesSomething: boolean): Record<string, string> {
  const { access, query, body, rawBody, maxBytes = MAX_JSON_BYTES } = spec;
  return {
    ...((query ?? body ?? rawBody) && { 400: 'The request is not valid' }),
    ...(access !== 'open' && { 401: 'No valid key or sign-in' }),
    ...(access !== 'open' && access !== 'staff' && { 403: `The key or role lacks the scope ${access}` }),
    ...(namesSomething && { 404: 'Nothing has that id or name' }),
    ...(body && { 413: `The body is over ${Math.floor(maxBytes / 2 ** 20)} MB` }),
    '4XX': 'Another refusal, such as a conflict or a rate limit',
    '5XX': 'A failure of Footnote or of a service that it needs',
  };
}

export function responsesOf(schemas: SchemaCollector, spec: RouteSpec, namesSomething: boolean): Responses {
  const bodies = { ...spec.responses };
  const status = spec.status ?? 200;
  if (spec.reply) bodies[status] = { 'application/json': spec.reply, ...bodies[status] };
  if (Object.keys(bodies).every((code) => Number(code) >= 400)) bodies[204] = {};

  const responses: Responses = {};
  const error = contentOf(schemas, { 'application/json': spec.errors?.schema ?? errorReply });
  for (const [code, description] of Object.entries(refusalsOf(spec, namesSomething)))
    responses[code] = { description, content: error };
  for (const [code, byMediaType] of Object.entries(bodies)) {
    const content = Object.keys(byMediaType).length > 0 ? contentOf(schemas, byMediaType) : undefined;
    responses[code] = { description: MEANINGS[code] ?? responses[code]?.description ?? `Status ${code}`, content };
  }
  return responses;
}
