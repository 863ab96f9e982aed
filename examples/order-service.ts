import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { json } from 'node:stream/consumers';
import { z } from 'zod';

/* A shop's order system in miniature, to try tools with. docs/tools.md has the steps. It forgets everything when it stops. */

interface Order {
  orderId: string;
  item: string;
  total: string;
  status: string;
  trackingNumber?: string;
  returnId?: string;
}

type Reply = [status: number, body: object];

const sampleOrders = (): Map<string, Order[]> =>
  new Map([
    [
      'customer-1',
      [
        { orderId: '1001', item: 'Wireless headphones', total: '$89.00', status: 'delivered' },
        { orderId: '1002', item: 'USB-C dock', total: '$129.00', status: 'shipped', trackingNumber: 'TRK48213' },
      ],
    ],
    ['customer-2', [{ orderId: '2001', item: 'Smart speaker', total: '$59.00', status: 'being packed' }]],
  ]);

const returnSchema = z.object({ orderId: z.string(), reason: z.string() });
const NOT_THEIRS: Reply = [404, { error: 'There is no such order on your account.' }];

export function createOrderService(key: string): Server {
  const ordersByCustomer = sampleOrders();

  async function answer(request: IncomingMessage): Promise<Reply> {
    // The key proves that Footnote is calling, which is why the customer's id can be believed.
    if (request.headers.authorization !== `Bearer ${key}`) return [401, { error: 'The key is wrong.' }];
    const orders = ordersByCustomer.get(String(request.headers['x-customer-id'])) ?? [];
    const find = (id?: string): Order | undefined =>
      orders.find(({ orderId }) => orderId === id?.replace(/^(?:#|%23)/, ''));
    const [, resource, id] = request.url!.split(/[/?]/);

    if (request.method === 'GET' && resource === 'orders') {
      const found = id ? find(id) : { orders };
      return found ? [200, found] : NOT_THEIRS;
    }
    if (request.method !== 'POST' || resource !== 'returns')
      return [405, { error: 'Use GET /orders, GET /orders/ID or POST /returns.' }];
    const { data } = returnSchema.safeParse(await json(request).catch(() => undefined));
    if (!data) return [400, { error: 'A return needs an orderId and a reason.' }];
    const order = find(data.orderId);
    if (!order) return NOT_THEIRS;
    if (order.status !== 'delivered')
      return [409, { error: `The order cannot be returned while its status is "${order.status}".` }];
    Object.assign(order, { status: 'return started', returnId: `R${order.orderId}` });
    return [201, { returnId: order.returnId, item: order.item, refund: order.total }];
  }

  return createServer(async (request, response) => {
    const [status, body] = await answer(request);
    response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));
  });
}

if (import.meta.main) {
  const { ORDERS_PORT = '4000', ORDERS_KEY = 'sample-key' } = process.env;
  await once(createOrderService(ORDERS_KEY).listen(Number(ORDERS_PORT), '127.0.0.1'), 'listening');
  console.log(`The sample order service is at http://127.0.0.1:${ORDERS_PORT}. It knows customer-1 and customer-2.`);
  process.on('disconnect', () => process.exit());
}
