import { route } from '@/lib/api/index.ts';
import { withdrawInvitation } from '@/lib/platform/index.ts';

export const DELETE = route({ summary: 'Withdraw an invitation', access: 'admin' }, async ({ app, id, about }) =>
  about((await withdrawInvitation(app, id)).email ?? 'the first admin'),
);
