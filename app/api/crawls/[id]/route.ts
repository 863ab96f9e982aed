import { removeSite } from '@/lib/knowledge/crawl/sites.ts';
import { route } from '@/lib/api/http/route.ts';

export const DELETE = route({ summary: 'Remove a site and its pages', access: 'documents:write' }, ({ app, id }) =>
  removeSite(app, id),
);
