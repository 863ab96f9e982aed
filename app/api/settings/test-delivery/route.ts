import { z } from 'zod';
import { channel, route } from '@/lib/api/index.ts';
import { sendTestDelivery } from '@/lib/helpdesk/index.ts';

export const POST = route(
  { summary: 'Send a test email or webhook', access: 'admin', body: z.object({ channel }) },
  async ({ app, body, about }) => {
    await sendTestDelivery(app, body.channel);
    about(body.channel);
  },
);
