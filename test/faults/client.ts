import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';

export const TOKEN = 'fault-test-token';
/** Only a bound on hangs. Nothing here measures speed. */
const PATIENCE_MS = 180_000;

/** Repeats `look` until it gives something truthy. */
export async function until(what, look) {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await setTimeout(200)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`Gave up waiting until ${what}.`);
}

export function inTime(what, promise) {
  const late = setTimeout(PATIENCE_MS, undefined, { ref: false }).then(() => assert.fail(`Gave up on ${what}.`));
  return Promise.race([promise, late]);
}

/** Calls to one address. A reply is `{status, headers, body}`, with status 0 when the connection failed. */
export function clientOf(url, credentials = { Authorization: `Bearer ${TOKEN}` }) {
  const open = (method, path, body, headers) =>
    fetch(url + path, {
      method,
      headers: {
        ...credentials,
        ...(body?.constructor === Object && { 'Content-Type': 'application/json' }),
        ...headers,
      },
      body: body?.constructor === Object ? JSON.stringify(body) : body,
      signal: AbortSignal.timeout(PATIENCE_MS),
    });

  async function send(method, path, body, headers) {
    try {
      const response = await open(method, path, body, headers);
      const isJson = response.headers.get('content-type')?.includes('json');
      return { status: response.status, headers: response.headers, body: await response[isJson ? 'json' : 'text']() };
    } catch (error) {
      assert.notEqual(error.name, 'TimeoutError', `${method} ${path} hung.`);
      return { status: 0 };
    }
  }

  const client = {
    url,
    send,
    get: async (path) => bodyOf(await send('GET', path)),
    ask: (question, conversationId) => send('POST', '/api/support/chat', { question, conversationId }),
    ingest: (docId, text, fields) => send('POST', '/api/semantic-search/ingest', { docId, text, ...fields }),
    upload(source, text, { async = false } = {}) {
      const form = new FormData();
      form.set('file', new Blob([text]), source);
      return send('POST', '/api/documents/upload', form, async ? { Prefer: 'respond-async' } : {});
    },
    async list(name) {
      const rows = [];
      for (let cursor = '', pages = 0; cursor !== null && pages < 100; pages++) {
        const page = await client.get(`/api/${name}?limit=1000${cursor && `&cursor=${cursor}`}`);
        rows.push(...page[name]);
        cursor = page.next;
      }
      return rows;
    },
    finished: (jobId) =>
      until(`job ${jobId} ends`, async () => {
        const job = await client.get(`/api/jobs/${jobId}`);
        return ['done', 'failed'].includes(job.state) && job;
      }),
    /** Starts a streamed answer. `readUntil` gives all that has arrived once it matches, or once the stream ends. */
    async stream(question) {
      const response = await open('POST', '/api/support/chat/stream', { question });
      assert.equal(response.status, 200);
      const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
      let received = '';
      async function readUntil(pattern) {
        for (let step; !pattern?.test(received) && !(step = await reader.read()).done;) received += step.value;
        return received;
      }
      /** The name and data of the last event. */
      async function ending() {
        const [, event, data] = /event: (\w+)\nid: 1\ndata: (.*)\n\n$/.exec(await readUntil()) ?? [];
        assert.ok(event, `The stream was cut off after ${JSON.stringify(received)}.`);
        return { event, ...JSON.parse(data) };
      }
      return { readUntil, ending };
    },
  };
  return client;
}

export function bodyOf({ status, body }) {
  assert.ok(status >= 200 && status < 300, `Got ${status}: ${JSON.stringify(body)}`);
  return body;
}

/** Makes the first admin from a link that a server printed, and gives the header that signs them in. */
export async function joinAsAdmin(url, output) {
  const token = /\/admin\/join#(\S+)/.exec(output)[1];
  const member = { token, name: 'Admin', email: 'admin@example.com', password: 'a long enough passphrase' };
  const { status, headers } = await clientOf(url, {}).send('POST', '/api/join', member);
  return status === 204 ? { Cookie: headers.getSetCookie()[0].split(';')[0] } : undefined;
}
