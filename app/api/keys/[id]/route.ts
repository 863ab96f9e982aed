import { revokeKey } from '@/lib/platform/access/keys.ts';
import { route } from '@/lib/api/http/route.ts';

export const DELETE = route({ summary: 'Revoke an API key', access: 'admin' }, async ({ app, id, about }) =>
  about((await revokeKey(app, id)).name),
);
