import { z } from 'zod';
import { HIDDEN_KINDS } from '../../../db/schema/documents.ts';
import { FootnoteError, MAX_FILE_BYTES } from '../../common/index.ts';
import { type IngestInput, sourceOfFile } from '../../knowledge/index.ts';
import { readInstant } from '../../platform/index.ts';
import type { Footnote } from '../../runtime/index.ts';
import { parseJson, readBody, validate } from './input.ts';
import { documentFields } from './schemas.ts';

export const hiddenKinds = z.array(z.enum(HIDDEN_KINDS));

export const uploadFields = {
  ...documentFields,
  include: z
    .string()
    .transform((list) => (list === 'all' ? [...HIDDEN_KINDS] : list === 'none' ? [] : list.split(/\s*,\s*/)))
    .pipe(hiddenKinds)
    .optional()
    .describe(
      `The hidden content that may answer: \`all\`, \`none\`, or some of ${HIDDEN_KINDS.join(', ')}, with commas.`,
    ),
  ifUnrelated: z
    .enum(['replace', 'refuse'])
    .optional()
    .describe(
      'When a stored document has this name and other content: replace it with a warning, or fail as `unrelated`.',
    ),
};

const fieldsSchema = z.object(uploadFields);
/** For the form's other fields. */
const FORM_ALLOWANCE = 256 * 1024;

type DocumentOptions = Omit<IngestInput, 'source' | 'origin' | 'bytes'>;

export async function documentOptions(app: Footnote, fields: z.infer<typeof fieldsSchema>): Promise<DocumentOptions> {
  const { metadata, visibility, draft, include, ifUnrelated, effectiveFrom: from, effectiveUntil: until } = fields;
  return {
    metadata,
    visibility,
    draft,
    include,
    ifUnrelated,
    effectiveFrom: await readInstant(app, 'effectiveFrom', from, 'first'),
    effectiveUntil: await readInstant(app, 'effectiveUntil', until, 'after'),
  };
}

export async function readUpload(app: Footnote, request: Request): Promise<IngestInput> {
  const body = await readBody(request, MAX_FILE_BYTES + FORM_ALLOWANCE);
  const form = await new Response(body, { headers: { 'content-type': request.headers.get('content-type') ?? '' } })
    .formData()
    .catch(() => undefined);
  const [file, ...others] = form?.getAll('file') ?? [];
  if (!form || file === undefined || typeof file === 'string' || others.length > 0) {
    throw new FootnoteError('invalid_request', 'Send one file as multipart/form-data, in a field named "file".');
  }

  const fields: Record<string, unknown> = {};
  for (const name of Object.keys(uploadFields)) {
    const part = form.get(name) ?? '';
    const value = typeof part === 'string' ? part : await part.text();
    if (value) fields[name] = name === 'metadata' ? parseJson(value, 'metadata') : value;
  }
  return {
    ...(await documentOptions(app, validate(fieldsSchema, fields))),
    source: sourceOfFile(file.name),
    origin: 'upload',
    bytes: await file.bytes(),
  };
}
