import { z } from 'zod';
import { route, widgetScript } from '@/lib/api/index.ts';

export const GET = route(
  {
    summary: 'Get the script that adds the chat bubble to a site',
    access: 'open',
    responses: { 200: { 'text/javascript': z.string() } },
  },
  async ({ app }) =>
    new Response(await widgetScript(app), {
      headers: {
        'Content-Type': 'text/javascript; charset=utf-8',
        'Cache-Control': 'public, max-age=300',
        'Access-Control-Allow-Origin': '*',
        'Cross-Origin-Resource-Policy': 'cross-origin',
      },
    }),
);
