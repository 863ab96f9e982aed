import { z } from 'zod';
import { documentDetailReply } from '@/lib/http/replies/documents.ts';
import { route } from '@/lib/http/route.ts';
import { revisionNumber } from '@/lib/http/schemas.ts';
import { getDocument } from '@/lib/ingest/documents.ts';
import { deleteDocument, requireDocument } from '@/lib/ingest/publish.ts';

export const GET = route(
  {
    summary: 'Read a document as it was read and split',
    access: 'documents:read',
    query: z.object({ revision: revisionNumber }),
    reply: documentDetailReply,
  },
  ({ app, id, query }) => getDocument(app, id, query.revision),
);

export const DELETE = route({ summary: 'Delete a document', access: 'documents:write' }, async ({ app, id, about }) => {
  about((await requireDocument(app, id)).source);
  await deleteDocument(app, id);
});
