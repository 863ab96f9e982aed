import { z } from 'zod';
import { forgetFacts, getFacts } from '@/lib/answer/index.ts';
import { requireCustomer, route } from '@/lib/api/index.ts';

const forCustomer = { access: 'open', description: "Needs the customer's `X-Customer-Token`." } as const;
const factsReply = z.object({ facts: z.array(z.object({ id: z.string(), text: z.string(), createdAt: z.date() })) });

export const GET = route(
  { ...forCustomer, summary: 'List what is remembered of a customer', reply: factsReply },
  async (call) => ({ facts: await getFacts(call.app, await requireCustomer(call)) }),
);

export const DELETE = route({ ...forCustomer, summary: 'Forget all that is remembered of a customer' }, async (call) =>
  forgetFacts(call.app, await requireCustomer(call)),
);
