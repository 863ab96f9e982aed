import { z } from 'zod';
import { assigneeReply, route } from '@/lib/api/index.ts';
import { listAssignees } from '@/lib/helpdesk/index.ts';

export const GET = route(
  {
    summary: 'List the members whom a ticket can be assigned to',
    access: 'tickets',
    reply: z.object({ assignees: z.array(assigneeReply) }),
  },
  async ({ app }) => ({ assignees: await listAssignees(app.db) }),
);
