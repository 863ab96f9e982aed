import { countTokens, demand, demandFields, MOCK_KEY, startMock } from './mock-server.ts';

const OPTIONAL_FIELDS = 'systemInstruction generationConfig tools toolConfig'.split(' ');
const GENERATION_FIELDS = 'maxOutputTokens temperature thinkingConfig responseMimeType responseJsonSchema'.split(' ');
const STATUSES = { 400: 'INVALID_ARGUMENT', 404: 'NOT_FOUND', 429: 'RESOURCE_EXHAUSTED', 503: 'UNAVAILABLE' };

const unknownName = (field) => `Invalid JSON payload received. Unknown name "${field}": Cannot find field.`;

/** The wait is in the body, and there is no header for it. */
function error({ status, message, code, waitSeconds }) {
  const details = [
    code && { '@type': 'type.googleapis.com/google.rpc.ErrorInfo', reason: code },
    waitSeconds !== undefined && { '@type': 'type.googleapis.com/google.rpc.RetryInfo', retryDelay: `${waitSeconds}s` },
  ].filter(Boolean);
  return { body: { error: { code: status, message, status: STATUSES[status] ?? 'INTERNAL', details } } };
}

function authenticate(headers) {
  demand(headers['x-goog-api-key'] === MOCK_KEY, 'API key not valid.', { code: 'API_KEY_INVALID' });
}

const textOf = (content) => content?.parts.map(({ text }) => text).join('') ?? '';

function check(model, body) {
  demandFields(body, ['contents'], OPTIONAL_FIELDS, unknownName);
  const { generationConfig: settings = {} } = body;
  demandFields(settings, [], GENERATION_FIELDS, unknownName);
  demand(
    body.contents.every(({ role, parts }) => ['user', 'model'].includes(role) && parts.length > 0),
    'Please use a valid role and at least one part.',
  );
  demand(
    !settings.responseJsonSchema || settings.responseMimeType === 'application/json',
    'A response schema needs the MIME type application/json.',
  );
  demand(
    settings.thinkingConfig?.thinkingLevel !== 'minimal' || model.includes('lite'),
    'Thinking level MINIMAL is not supported for this model.',
  );
  for (const tool of body.tools?.flatMap(({ functionDeclarations }) => functionDeclarations) ?? []) {
    demandFields(tool, ['name', 'description'], ['parametersJsonSchema'], unknownName);
    demand(/^[a-z_][\w.:-]{0,63}$/i.test(tool.name), 'Invalid function name.');
  }
}

async function generate({ mock, body, match: [, model], stream }) {
  check(model, body);
  mock.chats.push(body);
  const messages = [body.systemInstruction, ...body.contents].map((content) => ({
    role: content?.role ?? 'system',
    content: textOf(content),
  }));
  const candidate = (part, finishReason) => ({
    candidates: [{ content: { role: 'model', parts: [part] }, finishReason }],
  });
  await stream(await mock.reply({ model, messages }), {
    text: (text) => [candidate({ text })],
    toolCall: ({ name, input }) => [candidate({ functionCall: { name, args: input } })],
    finish: () => [
      {
        ...candidate({ text: '' }, mock.finishReason === 'length' ? 'MAX_TOKENS' : 'STOP'),
        // Thinking is billed as output, and is counted apart from it.
        usageMetadata: {
          promptTokenCount: 120,
          candidatesTokenCount: 20,
          thoughtsTokenCount: 10,
          totalTokenCount: 150,
        },
      },
    ],
    error: () => [error({ status: 503, message: 'The model is overloaded.' }).body],
  });
}

async function embed({ mock, body, match: [, model] }) {
  const requests = body.requests ?? [body];
  demand(requests.length <= 100, 'At most 100 requests can be in one batch.');
  for (const request of requests) {
    demandFields(request, ['model', 'content'], ['taskType', 'outputDimensionality'], unknownName);
    demand(countTokens(textOf(request.content)) <= 2048, 'The input is over 2048 tokens.');
  }
  const texts = requests.map(({ content }) => textOf(content));
  const embeddings = (await mock.embed(texts, model)).map((values) => ({ values }));
  mock.embeddings.push(...texts);
  return body.requests ? { embeddings } : { embedding: embeddings[0] };
}

const MODELS = [
  { name: 'models/gemini-3.5-flash-lite', supportedGenerationMethods: ['generateContent', 'countTokens'] },
  { name: 'models/gemini-3.8-flash', supportedGenerationMethods: ['generateContent', 'countTokens'] },
  { name: 'models/gemini-embedding-001', supportedGenerationMethods: ['embedContent'] },
];

/** The Gemini API's generation, embeddings and model list on loopback, refusing what Google refuses. */
export const startMockGoogle = () =>
  startMock({
    path: '/v1beta',
    authenticate,
    error,
    routes: [
      [/^POST \/models\/([\w.-]+):streamGenerateContent\?alt=sse$/, generate],
      [/^POST \/models\/([\w.-]+):(embedContent|batchEmbedContents)$/, embed],
      [/^GET \/models(\?pageSize=\d+)?$/, () => ({ models: MODELS })],
    ],
  });
