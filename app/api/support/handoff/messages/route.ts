import { z } from 'zod';
import { limitRate } from '@/lib/http/rate-limit.ts';
import { route } from '@/lib/http/route.ts';
import { questionText } from '@/lib/http/schemas.ts';
import { writeToTeam } from '@/lib/tickets/customer.ts';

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
