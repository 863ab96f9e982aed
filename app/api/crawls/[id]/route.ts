import { removeSite } from '@/lib/crawl/sites.ts';
import { noContent, staffRoute } from '@/lib/http/route.ts';

export const DELETE = staffRoute(async ({ app, id }) => {
  await removeSite(app, id);
  return noContent();
});
