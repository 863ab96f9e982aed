import { openRoute } from '@/lib/http/route.ts';
import { getOwnConversation } from '@/lib/support/conversations.ts';

export const GET = openRoute(async ({ app, id }) => Response.json(await getOwnConversation(app, id)));
