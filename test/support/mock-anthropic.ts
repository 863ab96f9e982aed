import { demand, demandFields, MOCK_KEY, objectsIn, startMock } from './mock-server.ts';

const OPTIONAL_FIELDS = 'system stream temperature thinking output_config tools tool_choice'.split(' ');
const ERROR_TYPES = {
  400: 'invalid_request_error',
  401: 'authentication_error',
  404: 'not_found_error',
  429: 'rate_limit_error',
  529: 'overloaded_error',
};

const extra = (field) => `${field}: Extra inputs are not permitted`;

function error({ status, message, code, waitSeconds }) {
  const details = code && { error_code: code };
  return {
    body: { type: 'error', error: { type: ERROR_TYPES[status] ?? 'api_error', message, details }, request_id: 'req_1' },
    headers: waitSeconds === undefined ? {} : { 'Retry-After': String(Math.round(waitSeconds)) },
  };
}

function authenticate(headers) {
  demand(headers['x-api-key'] === MOCK_KEY, 'invalid x-api-key', { status: 401 });
  demand(headers['anthropic-version'] === '2023-06-01', 'anthropic-version: header is required');
}

function check(body) {
  demandFields(body, ['model', 'max_tokens', 'messages'], OPTIONAL_FIELDS, extra);
  demand(
    body.temperature === undefined || !/-5(-\d)?$/.test(body.model),
    'temperature is not supported for this model.',
  );
  demand(
    body.thinking?.type !== 'disabled' || !/opus|sonnet-5-5/.test(body.model),
    'thinking.type: "disabled" is not supported for this model.',
  );
  for (const { role, content } of body.messages) {
    demand(['user', 'assistant'].includes(role), `messages: Unexpected role "${role}"`);
    demand(!content.some(({ text }) => text?.trim() === ''), 'messages: text content blocks must be non-empty');
  }
  for (const tool of body.tools ?? []) {
    demandFields(tool, ['name', 'input_schema'], ['description', 'eager_input_streaming'], extra);
    demand(/^[\w-]{1,128}$/.test(tool.name), 'tools.name: String should match pattern');
    demand(tool.input_schema.type === 'object', "tools.input_schema.type: Input should be 'object'");
  }
  demand(
    objectsIn(body.output_config?.format?.schema).every(({ additionalProperties }) => additionalProperties === false),
    "output_config.format.schema: For 'object' type, 'additionalProperties' must be false",
  );
}

async function messages({ mock, body, stream }) {
  check(body);
  mock.chats.push(body);
  const textOf = (blocks = []) => blocks.map(({ text }) => text).join('');
  let reply = await mock.reply({
    model: body.model,
    messages: [
      { role: 'system', content: textOf(body.system) },
      ...body.messages.map(({ role, content }) => ({ role, content: textOf(content) })),
    ],
  });
  if (body.tool_choice?.type === 'any' && !reply.toolCalls)
    reply = { toolCalls: [{ name: body.tools[0].name, input: JSON.parse(reply) }] };

  const message = { id: 'msg_1', type: 'message', role: 'assistant', model: body.model, content: [] };
  const stopReason = mock.finishReason === 'length' ? 'max_tokens' : 'end_turn';
  await stream(reply, {
    start: (callsTools) => [
      { type: 'message_start', message: { ...message, usage: { input_tokens: 120, output_tokens: 1 } } },
      { type: 'ping' },
      ...(callsTools ? [] : [{ type: 'content_block_start', index: 0, content_block: { type: 'text', text: '' } }]),
    ],
    text: (text) => [{ type: 'content_block_delta', index: 0, delta: { type: 'text_delta', text } }],
    toolCall: ({ name, input }, index) => [
      {
        type: 'content_block_start',
        index,
        content_block: { type: 'tool_use', id: `toolu_${index}`, name, input: {} },
      },
      { type: 'content_block_delta', index, delta: { type: 'input_json_delta', partial_json: JSON.stringify(input) } },
      { type: 'content_block_stop', index },
    ],
    finish: (calledTools) => [
      ...(calledTools ? [] : [{ type: 'content_block_stop', index: 0 }]),
      {
        type: 'message_delta',
        delta: { stop_reason: calledTools ? 'tool_use' : stopReason },
        usage: { output_tokens: 30 },
      },
      { type: 'message_stop' },
    ],
    error: () => [error({ status: 529, message: 'Overloaded' }).body],
  });
}

/** The Messages API and the model list on loopback, refusing what Anthropic refuses. */
export const startMockAnthropic = () =>
  startMock({
    path: '/v1',
    defaults: () => ({ models: ['claude-haiku-5-5', 'claude-opus-5-5'] }),
    authenticate,
    error,
    routes: [
      [/^POST \/messages$/, messages],
      [
        /^GET \/models(\?limit=(\d{1,3}|1000))?$/,
        ({ mock }) => ({ data: mock.models.map((id) => ({ type: 'model', id })), has_more: false }),
      ],
    ],
  });
