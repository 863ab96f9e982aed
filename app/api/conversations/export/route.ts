import { z } from 'zod';
import { conversationSelection, route } from '@/lib/api/index.ts';
import { exportConversations, readSelection } from '@/lib/helpdesk/index.ts';
import { audit } from '@/lib/platform/index.ts';

const summary = 'Export conversations as CSV';

export const GET = route(
  {
    summary,
    access: 'conversations:read',
    query: z.object(conversationSelection),
    responses: { 200: { 'text/csv': z.string() } },
  },
  async ({ app, caller, query }) => {
    const pieces = exportConversations(app, await readSelection(app, query));
    // It changes nothing, but takes customers' words out in bulk.
    await audit(app, caller.name, summary);
    const body = new ReadableStream<Uint8Array>({
      async pull(controller) {
        const { done, value } = await pieces.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
    });
    return new Response(body, {
      headers: {
        'Content-Type': 'text/csv; charset=utf-8',
        'Content-Disposition': 'attachment; filename="conversations.csv"',
        'Cache-Control': 'no-store',
      },
    });
  },
);
