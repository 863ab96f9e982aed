import { z } from 'zod';
import { documentDetailReply, documentFields, documentReply, revisionNumber, route } from '@/lib/api/index.ts';
import { getDocument } from '@/lib/helpdesk/index.ts';
import { changeVisibility, deleteDocument, requireDocument } from '@/lib/knowledge/index.ts';

export const GET = route(
  {
    summary: 'Read a document as it was read and split',
    access: 'documents:read',
    query: z.object({ revision: revisionNumber }),
    reply: documentDetailReply,
  },
  ({ app, id, query }) => getDocument(app, id, query.revision),
);

export const PATCH = route(
  {
    summary: 'Change who a document is for',
    access: 'documents:write',
    body: z.object({ visibility: documentFields.visibility.unwrap() }),
    reply: documentReply,
  },
  async ({ app, id, body, about }) => {
    const document = await changeVisibility(app, id, body.visibility);
    about(`${document.source}, now ${document.visibility}`);
    return document;
  },
);

export const DELETE = route({ summary: 'Delete a document', access: 'documents:write' }, async ({ app, id, about }) => {
  about((await requireDocument(app, id)).source);
  await deleteDocument(app, id);
});
