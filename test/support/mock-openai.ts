import { countTokens, demand, demandFields, MOCK_KEY, objectsIn, piecesOf, startMock } from './mock-server.ts';

export { bagOfWords, countTokens, faithfulReply, MOCK_KEY, pausedReply } from './mock-server.ts';

const CHAT_FIELDS =
  'stream stream_options max_tokens max_completion_tokens temperature reasoning_effort tools tool_choice response_format'.split(
    ' ',
  );
const EMBEDDING_FIELDS = ['encoding_format', 'dimensions', 'user'];

const unsupported = (field) => `Unsupported parameter: '${field}' is not supported with this model.`;

const defaults = () => ({
  /** Whether a model name stands for a reasoning model. */
  reasons: (model) => !/^(gpt-4|llama)/.test(model),
  /** Whether a request's output limit is used up by thinking before any text is written. */
  thinksTooLong: (body) => !body.reasoning_effort && body.max_completion_tokens <= 1000,
  efforts: ['none', 'low', 'medium', 'high'],
  /** Like an older compatible server, which knows `max_tokens` and no `response_format`. */
  oldServer: false,
  refusesStreamOptions: false,
  reportsUsage: true,
  /** The tokens that a prompt and its reply may take together. */
  window: Infinity,
  models: ['gpt-6-luna', 'gpt-6-sol', 'text-embedding-3-small'],
});

function error({ status, message, param = null, code = null, waitSeconds }) {
  const type = status >= 500 ? 'server_error' : status === 429 ? 'rate_limit_error' : 'invalid_request_error';
  const headers = waitSeconds === undefined ? {} : { 'Retry-After-Ms': String(waitSeconds * 1000) };
  return { body: { error: { message, type, param, code } }, headers };
}

function authenticate({ authorization }) {
  demand(authorization === `Bearer ${MOCK_KEY}`, `Incorrect API key provided: ${authorization}.`, { status: 401 });
}

async function embeddings({ mock, body }) {
  demandFields(body, ['model', 'input'], EMBEDDING_FIELDS, unsupported);
  const texts = [body.input].flat();
  const tokens = texts.map(countTokens);
  const total = tokens.reduce((a, b) => a + b, 0);
  demand(texts.length <= 2048, 'At most 2048 inputs.');
  demand(!tokens.some((count) => count === 0 || count > 8192), 'An input must have 1 to 8192 tokens.');
  demand(total <= 300_000, 'At most 300000 tokens a request.');
  const vectors = await mock.embed(texts, body.model);
  mock.embeddings.push(...texts);
  // Plain numbers whatever encoding was asked for, as some local servers do.
  const data = vectors.map((embedding, index) => ({ object: 'embedding', index, embedding }));
  return { object: 'list', data, model: body.model, usage: { prompt_tokens: total, total_tokens: total } };
}

function checkParameters(mock, body) {
  const refused = [
    ...(mock.reasons(body.model) ? ['max_tokens', 'temperature'] : ['reasoning_effort']),
    ...(mock.refusesStreamOptions ? ['stream_options'] : []),
    ...(mock.oldServer ? ['max_completion_tokens', 'response_format'] : []),
  ];
  const allowed = CHAT_FIELDS.filter((field) => !refused.includes(field));
  demandFields(body, ['model', 'messages'], allowed, unsupported);
  const effort = body.reasoning_effort;
  demand(
    !effort || mock.efforts.includes(effort),
    `Unsupported value: 'reasoning_effort' does not support '${effort}'.`,
  );
  demand(
    !body.tools || !body.model.startsWith('gpt-6') || effort === 'none',
    'Function tools with reasoning_effort are not supported in /v1/chat/completions.',
  );
  const requested = promptTokens(body) + (limitOf(body) ?? 0);
  demand(
    requested <= mock.window,
    `This model's maximum context length is ${mock.window} tokens. However, you requested ${requested} tokens.`,
    { code: 'context_length_exceeded' },
  );
}

/** Ollama refuses nothing. It ignores the newer limit, and drops the start of a prompt that does not fit. */
function readAsOllama(mock, body) {
  delete body.max_completion_tokens;
  mock.loaded = body.model.includes(':') ? body.model : `${body.model}:latest`;
  const last = body.messages.at(-1);
  if (promptTokens(body) > mock.window) last.content = last.content.slice(-mock.window * 2);
}

/** Four characters a token, as for English prose. */
const tokensIn = (text) => text.length / 4;
const promptTokens = ({ messages }) =>
  Math.ceil(tokensIn(messages.map(({ content }) => (typeof content === 'string' ? content : '')).join('')));
const limitOf = (body) => body.max_completion_tokens ?? body.max_tokens;

/** Thinking counts against the limit like any other output. */
async function* upTo(limit, reply, onCut) {
  let tokens = 0;
  for await (const piece of piecesOf(reply)) {
    tokens += tokensIn(typeof piece === 'string' ? piece : Object.values(piece).join(''));
    if (tokens > limit) return onCut();
    yield piece;
  }
}

function checkSchemas({ tools, response_format: format }) {
  demand(tools?.length !== 0, "Invalid 'tools': empty array.");
  for (const { function: tool } of tools ?? []) {
    demand(/^[\w-]{1,64}$/.test(tool.name), "Invalid 'tools[].function.name': it does not match the pattern.");
    demand(tool.parameters?.type === 'object', `Invalid schema for function '${tool.name}': it must be an object.`);
  }
  if (!format) return;
  const { name, schema, strict } = format.json_schema;
  const isClosed = ({ additionalProperties, properties = {}, required = [] }) =>
    additionalProperties === false && Object.keys(properties).every((key) => required.includes(key));
  demand(name && schema.type === 'object', 'Invalid schema for response_format: it must be a named object.');
  demand(
    !strict || objectsIn(schema).every(isClosed),
    'Invalid schema for response_format: in strict mode, objects must be closed and require every property.',
  );
}

const chat =
  (check) =>
  async ({ mock, body, stream }) => {
    check(mock, body);
    checkSchemas(body);
    mock.chats.push(body);
    const spentOnThinking = mock.reasons(body.model) && mock.thinksTooLong(body);
    const chunk = (rest) => ({
      id: 'chatcmpl-1',
      object: 'chat.completion.chunk',
      created: 1,
      model: body.model,
      ...rest,
    });
    const delta = (delta, finish_reason = null) => chunk({ choices: [{ index: 0, delta, finish_reason }] });
    const usage = chunk({ choices: [], usage: { prompt_tokens: 120, completion_tokens: 30, total_tokens: 150 } });
    const reply = spentOnThinking ? '' : await mock.reply(body);
    let cutOff = spentOnThinking;
    await stream(reply.toolCalls ? reply : upTo(limitOf(body) ?? Infinity, reply, () => void (cutOff = true)), {
      start: () => [delta({ role: 'assistant', content: '' })],
      text: (piece) => [delta(typeof piece === 'string' ? { content: piece } : piece)],
      toolCall: ({ name, input }, index) => [
        delta({ tool_calls: [{ index, id: `call_${index}`, type: 'function', function: { name, arguments: '' } }] }),
        delta({ tool_calls: [{ index, function: { arguments: JSON.stringify(input) } }] }),
      ],
      finish: (calledTools) => [
        delta({}, cutOff ? 'length' : calledTools ? 'tool_calls' : mock.finishReason),
        ...(body.stream_options?.include_usage && mock.reportsUsage ? [usage] : []),
        '[DONE]',
      ],
      error: () => [error({ status: 500, message: 'The server had an error.' }).body],
    });
  };

const routes = (check, describe = () => ({})) => [
  [/^POST \/chat\/completions$/, chat(check)],
  [/^POST \/embeddings$/, embeddings],
  [
    /^GET \/models$/,
    ({ mock }) => ({ object: 'list', data: mock.models.map((id) => ({ id, object: 'model', ...describe(mock) })) }),
  ],
];

const OPENAI = { path: '/v1', defaults, authenticate, error, routes: routes(checkParameters) };

/** Chat Completions, embeddings and the model list on loopback, refusing what OpenAI refuses. */
export const startMockOpenAi = () => startMock(OPENAI);

/** Azure's v1 API, which has OpenAI's requests under its own path, key header and errors. */
export const startMockAzure = () =>
  startMock({
    ...OPENAI,
    path: '/openai/v1',
    authenticate: (headers) =>
      demand(headers['api-key'] === MOCK_KEY, 'Access denied due to invalid subscription key.', { status: 401 }),
    error: (fault) => ({
      ...error(fault),
      body: { error: { code: fault.code ?? String(fault.status), message: fault.message } },
    }),
  });

/** A local Ollama. It needs no key, so it must not be sent another provider's. */
export const startMockOllama = () =>
  startMock({
    ...OPENAI,
    defaults: () => ({
      ...defaults(),
      thinksTooLong: (body) => !body.reasoning_effort,
      models: ['qwen3:8b', 'llama3.3'],
      window: 4096,
      /** The model in memory. Only then does Ollama say what window it gave it. */
      loaded: undefined,
      modelfileParameters: 'stop                           "<|im_end|>"',
    }),
    authenticate: ({ authorization }) => demand(!authorization?.includes(MOCK_KEY), 'This key is not for Ollama.'),
    routes: routes(readAsOllama, () => ({ owned_by: 'library' })),
    ownRoutes: [
      [
        /^GET \/api\/ps$/,
        ({ mock: { loaded, window } }) => ({
          models: loaded ? [{ name: loaded, model: loaded, context_length: window }] : [],
        }),
      ],
      [
        /^POST \/api\/show$/,
        ({ mock }) => ({ parameters: mock.modelfileParameters, model_info: { 'qwen3.context_length': 40_960 } }),
      ],
    ],
  });

/** Servers that people run themselves, each of which states its window in its own way. */
export const startMockOf = {
  vLLM: () => startMock({ ...OPENAI, routes: routes(checkParameters, ({ window }) => ({ max_model_len: window })) }),
  'llama.cpp': () =>
    startMock({
      ...OPENAI,
      ownRoutes: [[/^GET \/props\b/, ({ mock }) => ({ default_generation_settings: { n_ctx: mock.window } })]],
    }),
  'LM Studio': () =>
    startMock({
      ...OPENAI,
      ownRoutes: [
        [
          /^GET \/api\/v1\/models$/,
          ({ mock }) => ({
            models: mock.models.map((id) => ({
              key: id,
              max_context_length: 131_072,
              loaded_instances: [{ id, config: { context_length: mock.window } }],
            })),
          }),
        ],
        [/^GET /, ({ match }) => ({ error: `Unexpected endpoint or method. (${match.input})` })],
      ],
    }),
};
