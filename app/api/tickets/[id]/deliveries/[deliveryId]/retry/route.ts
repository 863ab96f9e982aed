import { retryDelivery } from '@/lib/helpdesk/tickets/send-deliveries.ts';
import { route } from '@/lib/api/http/route.ts';

export const POST = route({ summary: "Retry a ticket's delivery", access: 'tickets' }, ({ app, id, params }) =>
  retryDelivery(app, id, params.deliveryId!),
);
