import { z } from 'zod';
import { documentFields, flag, limit, listedDocumentReply, next, revisionReply, route } from '@/lib/api/index.ts';
import { pageOfDocuments } from '@/lib/helpdesk/index.ts';
import { startText } from '@/lib/knowledge/index.ts';
import { label } from '@/lib/platform/index.ts';

export const GET = route(
  {
    summary: 'List the documents',
    access: 'documents:read',
    query: z.object({
      limit,
      cursor: z.string().optional(),
      includeWithdrawn: flag.default(false),
      onlyDrafts: flag.default(false),
      query: z
        .string()
        .trim()
        .max(600, 'must be at most 600 characters')
        .optional()
        .describe('Words that must each be in the source or the title.'),
    }),
    reply: z.object({ documents: z.array(listedDocumentReply), next }),
  },
  ({ app, query }) => pageOfDocuments(app, query),
);

export const POST = route(
  {
    summary: 'Write a new text',
    description: 'It starts as a draft. Its title is also its source, which no other document may have.',
    access: 'documents:write',
    body: z.object({ title: label(300), text: z.string(), visibility: documentFields.visibility }),
    status: 201,
    reply: revisionReply,
  },
  ({ app, body, about }) => {
    about(body.title);
    return startText(app, body);
  },
);
