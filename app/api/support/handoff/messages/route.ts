import { z } from 'zod';
import { limitRate, questionText, route } from '@/lib/api/index.ts';
import { writeToTeam } from '@/lib/helpdesk/index.ts';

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
