import { route } from '@/lib/api/index.ts';
import { removeSite } from '@/lib/knowledge/index.ts';

export const DELETE = route({ summary: 'Remove a site and its pages', access: 'documents:write' }, ({ app, id }) =>
  removeSite(app, id),
);
