import { deleteFacts } from '@/db/queries/memory.ts';
import { requireCustomer } from '@/lib/api/http/customer.ts';
import { route } from '@/lib/api/http/route.ts';

export const DELETE = route(
  { summary: 'Forget one fact', description: "Needs the customer's `X-Customer-Token`.", access: 'open' },
  async (call) => deleteFacts(call.app.db, await requireCustomer(call), call.id),
);
