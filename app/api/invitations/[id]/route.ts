import { withdrawInvitation } from '@/lib/platform/access/invitations.ts';
import { route } from '@/lib/api/http/route.ts';

export const DELETE = route({ summary: 'Withdraw an invitation', access: 'admin' }, async ({ app, id, about }) =>
  about((await withdrawInvitation(app, id)).email ?? 'the first admin'),
);
