import { removeSite } from '@/lib/crawl/sites.ts';
import { route } from '@/lib/http/route.ts';

export const DELETE = route({ summary: 'Remove a site and its pages', access: 'documents:write' }, ({ app, id }) =>
  removeSite(app, id),
);
