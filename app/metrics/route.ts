import { createScrapes, PLAIN_TEXT, route } from '@/lib/api/index.ts';

const scrapes = createScrapes();

export const GET = route(
  {
    summary: 'Get the metrics, for Prometheus',
    access: 'staff',
    identify: scrapes.identify,
    responses: { 200: PLAIN_TEXT },
  },
  async ({ app }) =>
    new Response(await scrapes.metrics(app), {
      headers: { 'Content-Type': 'text/plain; version=0.0.4; charset=utf-8', 'Cache-Control': 'no-store' },
    }),
);
