import { z } from 'zod';
import { route } from '@/lib/api/index.ts';
import { countWaitingTickets } from '@/lib/helpdesk/index.ts';

export const GET = route(
  {
    summary: 'Count the tickets that wait for a reply',
    description: 'These are the open ones in which the customer had the last word. Each count stops at 1,000.',
    access: 'tickets',
    reply: z.object({ waiting: z.int(), mine: z.int().describe('Always 0 for a key.'), unassigned: z.int() }),
  },
  ({ app, caller }) => countWaitingTickets(app, caller),
);
