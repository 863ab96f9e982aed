import { z } from 'zod';
import { listAuditEntries } from '@/db/queries/audit.ts';
import { next, pageByNumber, readPage } from '@/lib/api/http/paging.ts';
import { route } from '@/lib/api/http/route.ts';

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
    const page = await readPage(query.limit, (size) => listAuditEntries(app.db, size, query.cursor));
    return { entries: page.rows, next: page.next };
  },
);
