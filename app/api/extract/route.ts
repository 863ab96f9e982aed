import { z } from 'zod';
import { route } from '@/lib/api/index.ts';
import { extract, MAX_TEXT_LENGTH } from '@/lib/knowledge/index.ts';
import { assertMay, label } from '@/lib/platform/index.ts';

const extractionSchema = z
  .object({
    text: label(MAX_TEXT_LENGTH).optional(),
    documentId: z.guid('must be the id of a document').optional(),
    schema: z
      .record(z.string(), z.unknown(), { error: 'must be a JSON Schema, as an object' })
      .describe('A JSON Schema, draft 07 or 2020-12.'),
  })
  .refine(({ text, documentId }) => !text !== !documentId, 'must hold either text or documentId')
  .meta({
    examples: [
      { text: 'Order 41 came broken.', schema: { type: 'object', properties: { order: { type: 'integer' } } } },
    ],
  });

export const POST = route(
  {
    summary: 'Extract data from a text or a document',
    description:
      'Send `text` or `documentId`; a document also needs `documents:read`. With no chat model it gives 409.',
    access: 'ask',
    body: extractionSchema,
    reply: z.object({ data: z.unknown().describe('Valid against `schema`.') }),
    readOnly: true,
  },
  async ({ app, caller, request, body: { text = '', documentId, schema } }) => {
    if (documentId) assertMay(caller, 'documents:read');
    const from = documentId ? { documentId } : { text };
    return { data: await extract(app, { from, schema, signal: request.signal }) };
  },
);
