import { forgetFacts } from '@/lib/answer/index.ts';
import { requireCustomer, route } from '@/lib/api/index.ts';

export const DELETE = route(
  { summary: 'Forget one fact', description: "Needs the customer's `X-Customer-Token`.", access: 'open' },
  async (call) => forgetFacts(call.app, await requireCustomer(call), call.id),
);
