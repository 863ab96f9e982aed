import { staffRoute } from '@/lib/http/route.ts';
import { getConversation } from '@/lib/support/conversations.ts';

export const GET = staffRoute(async ({ app, id }) => Response.json(await getConversation(app, id)));
