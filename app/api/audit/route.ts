import { z } from 'zod';
import { next, pageByNumber, readPage, route } from '@/lib/api/index.ts';
import { pageOfAuditEntries } from '@/lib/platform/index.ts';

const entryReply = z.object({
  id: z.int(),
  at: z.date(),
  actor: z.string(),
  action: z.string(),
  subject: z.string().nullable(),
});

export const GET = route(
  {
    summary: 'Read the audit log, newest first',
    access: 'admin',
    query: z.object(pageByNumber),
    reply: z.object({ entries: z.array(entryReply), next }),
  },
  async ({ app, query }) => {
    const page = await readPage(query.limit, (size) => pageOfAuditEntries(app, size, query.cursor));
    return { entries: page.rows, next: page.next };
  },
);
