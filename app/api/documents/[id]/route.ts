import { z } from 'zod';
import { readQuery } from '@/lib/http/input.ts';
import { noContent, staffRoute } from '@/lib/http/route.ts';
import { revisionNumber } from '@/lib/http/schemas.ts';
import { getDocument } from '@/lib/ingest/documents.ts';
import { deleteDocument } from '@/lib/ingest/publish.ts';

const readSchema = z.object({ revision: revisionNumber });

export const GET = staffRoute(async ({ app, request, id }) =>
  Response.json(await getDocument(app, id, readQuery(request, readSchema).revision)),
);

export const DELETE = staffRoute(async ({ app, id }) => {
  await deleteDocument(app, id);
  return noContent();
});
