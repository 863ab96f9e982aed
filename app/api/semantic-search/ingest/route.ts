import { z } from 'zod';
import { readJson } from '@/lib/http/input.ts';
import { staffRoute, textResponse } from '@/lib/http/route.ts';
import { documentFields } from '@/lib/http/schemas.ts';
import { documentOptions } from '@/lib/http/upload.ts';
import { ingestDocument } from '@/lib/ingest/ingest.ts';
import { MAX_FILE_BYTES } from '@/lib/ingest/limits.ts';

const textSchema = z.object({ docId: z.string(), text: z.string(), title: z.string().optional(), ...documentFields });

export const POST = staffRoute(async ({ app, request }) => {
  const { docId, text, title, ...fields } = await readJson(request, textSchema, MAX_FILE_BYTES);
  await ingestDocument(app, {
    ...documentOptions(app, fields),
    source: docId,
    origin: 'text',
    title,
    bytes: Buffer.from(text),
  });
  return textResponse('Document ingested successfully');
});
