import { z } from 'zod';
import { CHANNELS } from '@/db/schema/tickets.ts';
import { oneOf } from '@/lib/platform/config/kinds.ts';
import { sendTestDelivery } from '@/lib/helpdesk/tickets/send-deliveries.ts';
import { route } from '@/lib/api/http/route.ts';

export const POST = route(
  { summary: 'Send a test email or webhook', access: 'admin', body: z.object({ channel: oneOf(...CHANNELS) }) },
  async ({ app, body, about }) => {
    await sendTestDelivery(app, body.channel);
    about(body.channel);
  },
);
