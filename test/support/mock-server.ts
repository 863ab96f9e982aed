import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { termsOf } from '../../lib/language/terms.ts';

export const MOCK_KEY = 'sk-test-key';

/** More than any OpenAI tokenizer gives: three Latin letters a token, and two tokens for any other character. */
export const countTokens = (text) => Math.ceil(text.length / 3 + (text.match(/[^ -~\n]/g)?.length ?? 0) * 1.67);

/** A stand-in embedder: texts that share words get near vectors. */
export function bagOfWords(text, size = 64) {
  const vector = new Array(size).fill(0.001);
  for (const word of text.toLowerCase().match(/\p{L}{4,5}|\d+/gu) ?? []) {
    vector[[...word].reduce((hash, letter) => (hash * 31 + letter.codePointAt(0)) % 100_003, 7) % size] += 1;
  }
  return vector;
}

/** Answers with the sentence that has most of the question's words, as a model that follows its prompt might. */
export function faithfulReply({ messages }) {
  const tagged = (tag) => new RegExp(`<${tag}>(.*?)</${tag}>`, 's').exec(messages.at(-1).content)?.[1] ?? '';
  const asked = new Set(termsOf(tagged('question')));
  const shared = (text) => asked.intersection(new Set(termsOf(text))).size;
  const sentences = tagged('passages')
    .split(/^(?=\[\d+\] )/m)
    .flatMap((passage) => {
      const [label, ...lines] = passage.split('\n');
      return lines
        .flatMap((line) => line.split(/(?<=\.) /))
        .filter((text) => text && !text.endsWith(':'))
        .map((text) => ({ text: `${text} ${label.split(' ')[0]}`, fit: shared(text) + shared(`${label} ${text}`) }));
    });
  return sentences.toSorted((a, b) => b.fit - a.fit)[0]?.text ?? 'I cannot tell.';
}

/** A reply that stops after its first part until `resume` is called. */
export function pausedReply(first, rest) {
  const gate = Promise.withResolvers();
  async function* reply() {
    yield first;
    await gate.promise;
    yield rest;
  }
  return { reply, resume: gate.resolve, crash: () => gate.reject(new Error('The model crashed.')) };
}

const defaults = () => ({
  /**
   * Given `{model, messages}`, returns a text, an async iterable of its pieces, or `{toolCalls: [{name, input}]}`.
   * On Chat Completions a piece may be a whole delta, such as `{reasoning_content}`.
   */
  reply: faithfulReply,
  embed: async (texts) => texts.map((text) => bagOfWords(text)),
  /** A status that every request gets. */
  outage: undefined,
  /** Refusals for the next requests, one each: `{status, message?, code?, headers?, waitSeconds?}`. */
  faults: [],
  /** How a stream ends when its reply throws: `reset` of the connection, an error `event`, or a plain `end`. */
  breaksBy: 'reset',
  /** `length` cuts the reply off. */
  finishReason: 'stop',
  /** Requests for a model's work. Those that only ask about the server are `lookups`, and meet no `faults`. */
  requests: 0,
  lookups: [],
  chats: [],
  embeddings: [],
  refusals: [],
  abandoned: 0,
});

/** Unless the condition holds, refuses the request in the provider's own format. */
export function demand(condition, message, { status = 400, ...details } = {}) {
  if (!condition) throw Object.assign(new Error(message), { fault: { status, message, ...details } });
}

export function demandFields(object, required, optional, describeUnknown) {
  for (const field of required) demand(object?.[field] !== undefined, `${field}: Field required`);
  const unknown = Object.keys(object).find((field) => ![...required, ...optional].includes(field));
  demand(!unknown, describeUnknown(unknown), { param: unknown });
}

/** Every object that a JSON Schema describes. */
export function objectsIn(schema) {
  if (typeof schema !== 'object' || schema === null) return [];
  return [...(schema.type === 'object' ? [schema] : []), ...Object.values(schema).flatMap(objectsIn)];
}

/**
 * What every provider's mock shares. The dialect gives `path`, `defaults`, `authenticate(headers)`,
 * `error(fault)` and `routes`, a list of `[pattern, handler]`. `ownRoutes` lie outside the path. There is no other route.
 */
export async function startMock(dialect) {
  const fresh = () => ({ ...defaults(), ...dialect.defaults?.() });
  const mock = {
    ...fresh(),
    url: '',
    reset: () => Object.assign(mock, fresh()),
    close: () => server.close().closeAllConnections(),
  };

  const isLookup = ({ method, url }) => method === 'GET' || url === '/api/show';

  async function handle(request, response) {
    if (isLookup(request)) mock.lookups.push(request.url);
    else mock.requests += 1;
    const inPath = request.url.startsWith(dialect.path);
    const address = `${request.method} ${request.url.slice(inPath ? dialect.path.length : 0)}`;
    const routes = inPath ? dialect.routes : (dialect.ownRoutes ?? []);
    const [pattern, route] = routes.find(([pattern]) => pattern.test(address)) ?? [];
    demand(route, 'Unknown route.', { status: 404 });
    dialect.authenticate(request.headers);
    const outage = mock.outage && { status: mock.outage, headers: { 'Retry-After-Ms': '1' } };
    const fault = (!isLookup(request) && mock.faults.shift()) || outage;
    demand(!fault, 'The server is having trouble.', fault);
    const body = request.method === 'POST' ? await json(request) : undefined;
    const stream = (reply, events) => streamReply(mock, response, reply, events);
    const result = await route({ mock, body, match: pattern.exec(address), stream });
    if (result) response.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(result));
  }

  const server = createServer((request, response) =>
    handle(request, response).catch(({ fault = { status: 500, message: 'The model crashed.' } }) => {
      const { body, headers } = dialect.error(fault);
      if (!isLookup(request)) mock.refusals.push(fault.message);
      response.writeHead(fault.status, { 'Content-Type': 'application/json', ...headers, ...fault.headers });
      response.end(JSON.stringify(body));
    }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  mock.url = `http://127.0.0.1:${server.address().port}${dialect.path}`;
  return mock;
}

export const piecesOf = (reply) => (typeof reply === 'string' ? (reply.match(/[^]{1,7}/gu) ?? []) : reply);

/** Each of `events` gives the provider's own events for one step of a reply. One with a `type` is sent under that name. */
async function streamReply(mock, response, reply, events) {
  response.on('close', () => (mock.abandoned += Number(!response.writableEnded)));
  response.writeHead(200, { 'Content-Type': 'text/event-stream' });
  async function send(list = []) {
    for (const data of list) {
      const name = data.type ? `event: ${data.type}\n` : '';
      const bytes = Buffer.from(`${name}data: ${typeof data === 'string' ? data : JSON.stringify(data)}\n\n`);
      // Cut inside a multi-byte character where there is one, as a network may.
      const cut = bytes.findIndex((byte) => byte >= 0xc0) + 1;
      if (cut > 0) await Promise.all([response.write(bytes.subarray(0, cut)), setTimeout(2)]);
      response.write(bytes.subarray(cut));
    }
  }
  const { toolCalls } = reply;
  try {
    await send(events.start?.(Boolean(toolCalls)));
    for (const [index, call] of (toolCalls ?? []).entries()) await send(events.toolCall(call, index));
    const pieces = toolCalls ? [] : piecesOf(reply);
    for await (const text of pieces) await send(events.text(text));
    await send(events.finish(Boolean(toolCalls)));
  } catch {
    if (mock.breaksBy === 'reset') return void response.destroy();
    if (mock.breaksBy === 'event') await send(events.error());
  }
  response.end();
}
