import { route } from '@/lib/api/index.ts';
import { retryDelivery } from '@/lib/helpdesk/index.ts';

export const POST = route({ summary: "Retry a ticket's delivery", access: 'tickets' }, ({ app, id, params }) =>
  retryDelivery(app, id, params.deliveryId!),
);
