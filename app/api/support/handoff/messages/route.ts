import { z } from 'zod';
import { limitRate } from '@/lib/api/http/rate-limit.ts';
import { route } from '@/lib/api/http/route.ts';
import { questionText } from '@/lib/api/http/schemas.ts';
import { writeToTeam } from '@/lib/helpdesk/tickets/customer.ts';

export const POST = route(
  {
    summary: 'Write to the team while a ticket is open',
    access: 'open',
    body: z.object({ conversationId: z.string(), text: questionText }),
  },
  async (call) => {
    await limitRate(call, 'messages');
    await writeToTeam(call.app, call.body.conversationId, call.body.text);
  },
);
