import { z } from 'zod';
import { documentFields, documentOptions, PLAIN_TEXT, route, textResponse } from '@/lib/api/index.ts';
import { MAX_FILE_BYTES } from '@/lib/common/index.ts';
import { ingestAndSettle } from '@/lib/knowledge/index.ts';

const textSchema = z.object({ docId: z.string(), text: z.string(), title: z.string().optional(), ...documentFields });

export const POST = route(
  {
    summary: 'Add a text as a document',
    access: 'documents:write',
    body: textSchema,
    maxBytes: MAX_FILE_BYTES,
    responses: { 200: PLAIN_TEXT },
  },
  async ({ app, body, about }) => {
    const { docId, text, title, ...fields } = body;
    about(docId);
    await ingestAndSettle(app, {
      ...(await documentOptions(app, fields)),
      source: docId,
      origin: 'text',
      title,
      bytes: Buffer.from(text),
    });
    return textResponse('Document ingested successfully');
  },
);
