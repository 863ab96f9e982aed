import { createMcpHandler, McpServer, ProtocolErrorCode } from '@modelcontextprotocol/server';
import { z } from 'zod';
import manifest from '../../../package.json' with { type: 'json' };
import type { FootnoteError } from '../../common/index.ts';
import { MAX_JSON_BYTES, parseJson, readBody } from '../http/input.ts';
import { route } from '../http/route.ts';
import { addDraftReply } from './draft-reply.ts';
import type { McpCall } from './guard.ts';
import { addResources } from './resources.ts';
import { addTools } from './tools.ts';

/** JSON-RPC leaves this code to the server. */
const SERVER_ERROR = -32_000;

const envelope = { jsonrpc: z.literal('2.0'), id: z.union([z.string(), z.number()]).nullish() };
const anyObject = z.record(z.string(), z.unknown());
const rpcRequest = z.object({ ...envelope, method: z.string(), params: anyObject.optional() }).meta({
  examples: [
    {
      jsonrpc: '2.0',
      id: 1,
      method: 'tools/call',
      params: { name: 'ask', arguments: { question: 'Do you ship abroad?' } },
    },
  ],
});
const rpcResult = z.object({ ...envelope, result: anyObject });

export const rpcError = z
  .object({ ...envelope, error: z.object({ code: z.int(), message: z.string(), data: z.unknown().optional() }) })
  .meta({ id: 'JsonRpcError' });

function errorBody({ message, code }: FootnoteError): z.infer<typeof rpcError> {
  const kind = code === 'invalid_request' ? ProtocolErrorCode.ParseError : SERVER_ERROR;
  return { jsonrpc: '2.0', id: null, error: { code: kind, message, data: { code } } };
}

function createServer(call: McpCall): McpServer {
  const server = new McpServer(
    { name: 'footnote', title: 'Footnote', version: manifest.version },
    { capabilities: { tools: { listChanged: false }, prompts: { listChanged: false } } },
  );
  addTools(server, call);
  addResources(server, call);
  addDraftReply(server, call);
  return server;
}

/** Each request gets a server of its own, so any process can answer it. `footnote mcp` calls this too. */
export const mcpRoute = route(
  {
    summary: 'Speak the Model Context Protocol, over Streamable HTTP',
    description:
      'The tool `ask` needs the scope `ask`. `search`, `get_document`, the resources and the prompt need `documents:read`.',
    access: 'staff',
    rawBody: { 'application/json': rpcRequest },
    responses: {
      200: { 'application/json': z.union([rpcResult, rpcError]), 'text/event-stream': z.string() },
      202: {},
    },
    errors: { schema: rpcError, body: errorBody },
    readOnly: true,
  },
  async (call) => {
    const parsedBody = parseJson((await readBody(call.request, MAX_JSON_BYTES)).toString(), 'The body');
    return createMcpHandler(() => createServer(call)).fetch(call.request, { parsedBody });
  },
);
