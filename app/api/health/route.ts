import { checkHealth } from '@/lib/app/health.ts';
import { openRoute } from '@/lib/http/route.ts';

export const GET = openRoute(async ({ app, hasKey }) => {
  const { warnings } = await checkHealth(app);
  return Response.json({ status: 'ok', ...(hasKey && warnings.length > 0 && { warnings }) });
});
