import { withdrawInvitation } from '@/lib/access/invitations.ts';
import { route } from '@/lib/http/route.ts';

export const DELETE = route({ summary: 'Withdraw an invitation', access: 'admin' }, async ({ app, id, about }) =>
  about((await withdrawInvitation(app, id)).email ?? 'the first admin'),
);
