import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { z } from 'zod';

const hex = (length) => z.string().regex(new RegExp(`^(?!0+$)[0-9a-f]{${length}}$`));
const nanoseconds = z.string().regex(/^\d{19}$/);
const attributes = z
  .array(z.strictObject({ key: z.string(), value: z.record(z.string().regex(/Value$/), z.unknown()) }))
  .transform((list) => Object.fromEntries(list.map(({ key, value }) => [key, Object.values(value)[0]])));
const span = z.object({
  traceId: hex(32),
  spanId: hex(16),
  parentSpanId: hex(16).optional(),
  name: z.string().min(1),
  kind: z.int().min(1).max(5),
  startTimeUnixNano: nanoseconds,
  endTimeUnixNano: nanoseconds,
  attributes,
  status: z.object({ code: z.int().min(0).max(2).default(0) }),
});
const EXPORT = z.strictObject({
  resourceSpans: z.array(
    z.object({ resource: z.object({ attributes }), scopeSpans: z.array(z.object({ spans: z.array(span) })) }),
  ),
});

/** Takes OTLP traces as JSON over HTTP, and refuses anything else. `received` is every byte that it was sent. */
export async function startCollector() {
  const collector = { url: '', received: '', spans: [], close: () => server.close().closeAllConnections() };
  const server = createServer(async (request, response) => {
    const body = await text(request);
    collector.received += body;
    if (`${request.method} ${request.url}` !== 'POST /v1/traces') return response.writeHead(404).end();
    if (request.headers['content-type'] !== 'application/json') return response.writeHead(415).end();
    const { data } = EXPORT.safeParse(JSON.parse(body));
    if (!data) return response.writeHead(400).end();
    for (const { resource, scopeSpans } of data.resourceSpans) {
      const service = resource.attributes['service.name'];
      collector.spans.push(...scopeSpans.flatMap(({ spans }) => spans.map((each) => ({ ...each, service }))));
    }
    response.writeHead(200, { 'Content-Type': 'application/json' }).end('{}');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  collector.url = `http://127.0.0.1:${server.address().port}`;
  return collector;
}
