import { z } from 'zod';
import { PLAIN_TEXT, route, textResponse } from '@/lib/api/index.ts';
import { describeSync, syncFolder } from '@/lib/knowledge/index.ts';

const named = z.object({ source: z.string() });
const reportReply = z.object({
  chunks: z.int(),
  changed: z.array(z.string()),
  withdrawn: z.array(z.string()),
  warnings: z.array(named.extend({ message: z.string() })),
  failures: z.array(named.extend({ code: z.string(), error: z.string() })),
});

export const POST = route(
  {
    summary: 'Sync the knowledge base folder',
    description: 'Answers in text, or in JSON with `Accept: application/json`.',
    access: 'documents:write',
    reply: reportReply,
    responses: { 200: PLAIN_TEXT },
  },
  async ({ app, request }) => {
    const report = await syncFolder(app);
    return request.headers.get('accept') === 'application/json' ? report : textResponse(describeSync(report));
  },
);
