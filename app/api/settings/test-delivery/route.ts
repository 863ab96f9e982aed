import { z } from 'zod';
import { sendTestDelivery } from '@/lib/helpdesk/tickets/send-deliveries.ts';
import { route } from '@/lib/api/http/route.ts';
import { channel } from '@/lib/api/http/replies/tickets.ts';

export const POST = route(
  { summary: 'Send a test email or webhook', access: 'admin', body: z.object({ channel }) },
  async ({ app, body, about }) => {
    await sendTestDelivery(app, body.channel);
    about(body.channel);
  },
);
