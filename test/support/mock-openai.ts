import { countTokens, demand, demandFields, MOCK_KEY, objectsIn, startMock } from './mock-server.ts';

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
  reportsUsage: true,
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
}

/** Ollama takes a shorter list of fields. It ignores the others, which would leave a reply with no limit. */
function checkOllamaParameters(_, body) {
  const allowed = CHAT_FIELDS.filter((field) => field !== 'max_completion_tokens');
  demandFields(body, ['model', 'messages'], allowed, unsupported);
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
    await stream(spentOnThinking ? '' : await mock.reply(body), {
      start: () => [delta({ role: 'assistant', content: '' })],
      text: (content) => [delta({ content })],
      toolCall: ({ name, input }, index) => [
        delta({ tool_calls: [{ index, id: `call_${index}`, type: 'function', function: { name, arguments: '' } }] }),
        delta({ tool_calls: [{ index, function: { arguments: JSON.stringify(input) } }] }),
      ],
      finish: (calledTools) => [
        delta({}, spentOnThinking ? 'length' : calledTools ? 'tool_calls' : mock.finishReason),
        ...(body.stream_options?.include_usage && mock.reportsUsage ? [usage] : []),
        '[DONE]',
      ],
      error: () => [error({ status: 500, message: 'The server had an error.' }).body],
    });
  };

const routes = (check) => [
  [/^POST \/chat\/completions$/, chat(check)],
  [/^POST \/embeddings$/, embeddings],
  [/^GET \/models$/, ({ mock }) => ({ object: 'list', data: mock.models.map((id) => ({ id, object: 'model' })) })],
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
    }),
    authenticate: ({ authorization }) => demand(!authorization?.includes(MOCK_KEY), 'This key is not for Ollama.'),
    routes: routes(checkOllamaParameters),
  });
