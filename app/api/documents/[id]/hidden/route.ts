import { z } from 'zod';
import { documentReply, hiddenKinds, route } from '@/lib/api/index.ts';
import { includeHidden, requireDocument } from '@/lib/knowledge/index.ts';

export const PUT = route(
  {
    summary: 'Choose which of a document’s hidden content may answer',
    description: 'It takes effect before the reply. An empty list leaves all of it out again.',
    access: 'documents:write',
    body: z.object({ include: hiddenKinds }),
    reply: documentReply,
  },
  async ({ app, id, body, about }) => {
    await includeHidden(app, id, body.include);
    const document = await requireDocument(app, id);
    about(`${document.source}, now with ${body.include.join(', ') || 'nothing hidden'}`);
    return document;
  },
);
