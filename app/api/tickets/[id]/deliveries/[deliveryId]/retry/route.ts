import { retryDelivery } from '@/lib/deliveries/send.ts';
import { route } from '@/lib/http/route.ts';

export const POST = route({ summary: "Retry a ticket's delivery", access: 'tickets' }, ({ app, id, params }) =>
  retryDelivery(app, id, params.deliveryId!),
);
