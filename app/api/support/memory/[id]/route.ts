import { requireCustomer } from '@/lib/api/http/customer.ts';
import { route } from '@/lib/api/http/route.ts';
import { forgetFacts } from '@/lib/answer/understand/memory.ts';

export const DELETE = route(
  { summary: 'Forget one fact', description: "Needs the customer's `X-Customer-Token`.", access: 'open' },
  async (call) => forgetFacts(call.app, await requireCustomer(call), call.id),
);
