import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SignJWT } from 'jose';
import { createOrderService } from '../../examples/order-service.ts';
import { PACKAGE_ROOT } from '../../lib/platform/config/paths.ts';

export const CUSTOMER_SECRET = 'a secret that only the shop and Footnote know';

export const customerToken = (sub, { secret = CUSTOMER_SECRET, expires = '1h' } = {}) =>
  new SignJWT({ sub }).setProtectedHeader({ alg: 'HS256' }).setExpirationTime(expires).sign(Buffer.from(secret));

export async function onLoopback(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}`, close: () => server.close().closeAllConnections() };
}

/** The sample order service, the requests that reach it, and the sample's tools pointed at it. */
export async function startOrderService() {
  const requests = [];
  const service = await onLoopback(createOrderService('sample-key').on('request', (request) => requests.push(request)));
  const described = (name) =>
    readFileSync(join(PACKAGE_ROOT, 'examples', 'tools', `${name}.json`), 'utf8').replace(
      'http://127.0.0.1:4000',
      service.url,
    );
  return { ...service, requests, tools: ['order-status', 'start-return'].map((name) => JSON.parse(described(name))) };
}

/** A mock model that asks for these calls in turn, and then writes `answer`. It keeps a follow-up as it is. */
export function callingTools(calls, answer = 'I cannot tell.') {
  return ({ tools, messages }) => {
    const prompt = messages.at(-1).content;
    if (!prompt.startsWith('{')) return answer;
    const { results, message } = JSON.parse(prompt);
    if (!tools) return JSON.stringify({ question: message });
    const [name, input] = calls[results.length] ?? [];
    return name ? { toolCalls: [{ name, input }] } : 'done';
  };
}
