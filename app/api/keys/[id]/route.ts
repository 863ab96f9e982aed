import { route } from '@/lib/api/index.ts';
import { revokeKey } from '@/lib/platform/index.ts';

export const DELETE = route({ summary: 'Revoke an API key', access: 'admin' }, async ({ app, id, about }) =>
  about((await revokeKey(app, id)).name),
);
