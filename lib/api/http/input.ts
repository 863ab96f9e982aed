import { z } from 'zod';
import { FootnoteError, storable, storableJson } from '../../common/index.ts';

export const MAX_JSON_BYTES = 1024 * 1024;

/** Reads the body, and refuses as soon as it passes the limit. */
export async function readBody(request: Request, maxBytes: number): Promise<Buffer<ArrayBuffer>> {
  const tooLarge = new FootnoteError(
    'too_large',
    `The request is over the limit of ${Math.floor(maxBytes / 2 ** 20)} MB. Send less at once.`,
  );
  if (Number(request.headers.get('content-length')) > maxBytes) throw tooLarge;
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of request.body?.values({ preventCancel: true }) ?? []) {
    if ((size += piece.length) > maxBytes) throw tooLarge;
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

export function parseJson(text: string, what: string): unknown {
  try {
    return storableJson(JSON.parse(text), what);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new FootnoteError('invalid_request', `${what} is not valid JSON. Check its quotes and brackets.`);
  }
}

/** Many clients write null for a field they have no value for. */
export function validate<Shape>(schema: z.ZodType<Shape>, input: unknown): Shape {
  const isObject = typeof input === 'object' && input !== null && !Array.isArray(input);
  const given = isObject ? Object.fromEntries(Object.entries(input).filter(([, value]) => value !== null)) : input;
  const { data, error } = schema.safeParse(given, {
    error: (issue) =>
      issue.code === 'invalid_type'
        ? issue.input === undefined
          ? 'is required'
          : `must be of type ${issue.expected}`
        : undefined,
  });
  if (!error) return data;
  const problems = error.issues
    .slice(0, 5)
    .map(({ path, message }) => `${path.join('.') || 'The body'}${/^[a-z]/.test(message) ? '' : ':'} ${message}`);
  throw new FootnoteError('invalid_request', `${problems.join('; ')}.`);
}

export async function readJson<Shape>(
  request: Request,
  schema: z.ZodType<Shape>,
  maxBytes = MAX_JSON_BYTES,
): Promise<Shape> {
  return validate(schema, parseJson(new TextDecoder().decode(await readBody(request, maxBytes)) || '{}', 'The body'));
}

/** An empty parameter counts as absent. */
export function readQuery<Shape>(request: Request, schema: z.ZodType<Shape>): Shape {
  const given = [...new URL(request.url).searchParams].filter(([, value]) => value !== '');
  return validate(schema, Object.fromEntries(given.map(([name, value]) => [name, storable(value)])));
}
