import { z } from 'zod';
import { route } from '@/lib/api/index.ts';
import { erase } from '@/lib/helpdesk/index.ts';
import { emailAddress, label, readInstant } from '@/lib/platform/index.ts';

const erasureSchema = z
  .strictObject({
    email: emailAddress.optional(),
    customerId: label(200).optional(),
    conversationId: z.guid('must be a UUID').optional(),
    before: label(50).optional(),
  })
  .refine(
    (given) => Object.keys(given).length === 1,
    'must name exactly one of email, customerId, conversationId and before',
  );

export const POST = route(
  {
    summary: "Erase customers' data",
    description: 'Erases the conversations that match, with their tickets, gaps, reviews and remembered facts.',
    access: 'admin',
    body: erasureSchema,
    reply: z.object({ conversations: z.int() }),
  },
  async ({ app, body, about }) => {
    const before = await readInstant(app, 'before', body.before, 'first');
    const conversations = await erase(app, before ? { before } : (body as Parameters<typeof erase>[1]));
    about(`by ${Object.keys(body)}: ${conversations} erased`);
    return { conversations };
  },
);
