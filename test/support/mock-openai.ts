import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';

export const MOCK_KEY = 'sk-test-key';

const CHAT_FIELDS =
  'model messages stream stream_options max_tokens max_completion_tokens temperature reasoning_effort tools tool_choice response_format'.split(
    ' ',
  );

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

/** Answers with the first sentence of the first passage, as a model that follows its prompt might. */
export function faithfulReply({ messages }) {
  const passage = /\[1\] .*\n(?:.*:\n)?(.*)/.exec(messages.at(-1).content)?.[1];
  return passage ? `${passage.split(/(?<=\.) /)[0]} [1]` : 'I cannot tell.';
}

const defaults = () => ({
  /** Returns a text, an async iterable of its pieces, or `{toolCalls: [{name, input}]}`. */
  reply: faithfulReply,
  embed: async (texts) => texts.map((text) => bagOfWords(text)),
  /** Whether a model name stands for a reasoning model. */
  reasons: (model) => !/^(gpt-4|llama)/.test(model),
  efforts: ['none', 'low', 'medium', 'high'],
  /** Like an older compatible server, which knows only `max_tokens`. */
  oldServer: false,
  /** A status that every request gets. */
  outage: undefined,
  finishReason: 'stop',
  chats: [],
  embeddings: [],
  refusals: [],
  abandoned: 0,
});

/** Chat Completions and embeddings on loopback, refusing what OpenAI refuses. It has no other route. */
export async function startMockOpenAi() {
  const mock = {
    ...defaults(),
    url: '',
    reset: () => Object.assign(mock, defaults()),
    close: () => server.close().closeAllConnections(),
  };

  const server = createServer(async (request, response) => {
    const refuse = (status, message, param = null) => {
      mock.refusals.push(message);
      response.writeHead(status, { 'Content-Type': 'application/json', 'Retry-After-Ms': '1' });
      response.end(JSON.stringify({ error: { message, type: 'invalid_request_error', param, code: null } }));
    };
    const route = { '/v1/chat/completions': chat, '/v1/embeddings': embeddings }[request.url];
    if (!route || request.method !== 'POST') return refuse(404, 'Unknown route.');
    if (request.headers.authorization !== `Bearer ${MOCK_KEY}`) return refuse(401, 'Incorrect API key provided.');
    if (mock.outage) return refuse(mock.outage, 'The server is having trouble.');
    await route(await json(request), response, refuse).catch(() =>
      response.headersSent ? response.destroy() : refuse(500, 'The model crashed.'),
    );
  });

  async function embeddings(body, response, refuse) {
    const texts = [body.input].flat();
    const tokens = texts.map(countTokens);
    const total = tokens.reduce((a, b) => a + b, 0);
    if (texts.length > 2048) return refuse(400, 'At most 2048 inputs.', 'input');
    if (tokens.some((count) => count === 0 || count > 8192))
      return refuse(400, 'An input must have 1 to 8192 tokens.', 'input');
    if (total > 300_000) return refuse(400, 'At most 300000 tokens a request.', 'input');
    const vectors = await mock.embed(texts, body.model);
    mock.embeddings.push(...texts);
    // Plain numbers whatever encoding was asked for, as some local servers do.
    const data = vectors.map((embedding, index) => ({ object: 'embedding', index, embedding }));
    response.writeHead(200, { 'Content-Type': 'application/json' });
    response.end(
      JSON.stringify({ object: 'list', data, model: body.model, usage: { prompt_tokens: total, total_tokens: total } }),
    );
  }

  async function chat(body, response, refuse) {
    const reasons = mock.reasons(body.model);
    const unsupported = Object.keys(body).find(
      (field) =>
        !CHAT_FIELDS.includes(field) ||
        (reasons ? ['max_tokens', 'temperature'] : ['reasoning_effort']).includes(field) ||
        (mock.oldServer && ['max_completion_tokens', 'response_format'].includes(field)),
    );
    if (unsupported)
      return refuse(400, `Unsupported parameter: '${unsupported}' is not supported with this model.`, unsupported);
    if (body.reasoning_effort && !mock.efforts.includes(body.reasoning_effort)) {
      return refuse(
        400,
        `Unsupported value: 'reasoning_effort' does not support '${body.reasoning_effort}'.`,
        'reasoning_effort',
      );
    }
    mock.chats.push(body);

    // At the default effort, thinking uses up a small output limit before any text is written.
    const spentOnThinking = reasons && !body.reasoning_effort && body.max_completion_tokens <= 1000;
    const reply = spentOnThinking ? '' : mock.reply(body);
    response.on('close', () => (mock.abandoned += Number(!response.writableEnded)));
    response.writeHead(200, { 'Content-Type': 'text/event-stream' });
    const send = async (data) => {
      const bytes = Buffer.from(
        `data: ${JSON.stringify({ id: 'chatcmpl-1', object: 'chat.completion.chunk', created: 1, model: body.model, ...data })}\n\n`,
      );
      // Cut inside a multi-byte character where there is one, as a network may.
      const cut = bytes.findIndex((byte) => byte >= 0xc0) + 1;
      if (cut > 0) await Promise.all([response.write(bytes.subarray(0, cut)), setTimeout(2)]);
      response.write(bytes.subarray(cut));
    };
    const { toolCalls } = reply;
    for (const [index, { name, input }] of (toolCalls ?? []).entries()) {
      const call = {
        index,
        id: `call_${index}`,
        type: 'function',
        function: { name, arguments: JSON.stringify(input) },
      };
      await send({ choices: [{ index: 0, delta: { tool_calls: [call] }, finish_reason: null }] });
    }
    for await (const content of toolCalls
      ? []
      : typeof reply === 'string'
        ? (reply.match(/[^]{1,7}/gu) ?? [])
        : reply) {
      await send({ choices: [{ index: 0, delta: { content }, finish_reason: null }] });
    }
    await send({
      choices: [
        {
          index: 0,
          delta: {},
          finish_reason: spentOnThinking ? 'length' : toolCalls ? 'tool_calls' : mock.finishReason,
        },
      ],
    });
    if (body.stream_options?.include_usage)
      await send({ choices: [], usage: { prompt_tokens: 120, completion_tokens: 30, total_tokens: 150 } });
    response.end('data: [DONE]\n\n');
  }

  await once(server.listen(0, '127.0.0.1'), 'listening');
  mock.url = `http://127.0.0.1:${server.address().port}/v1`;
  return mock;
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
