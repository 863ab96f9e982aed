import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import type { ToolServer } from '../../../db/queries/tools.ts';
import type { RemoteTool } from '../../../db/schema/tools.ts';
import type { PlatformContext } from '../../platform/index.ts';
import { tooLarge, withGuardedFetch } from './guarded-fetch.ts';
import { MAX_RESULT_BYTES } from './limits.ts';
import { identifyingHeaders, type ToolReply, type ToolRequest } from './request.ts';

export interface OfferedTool {
  name: string;
  title: string;
  description: string;
  inputSchema: Record<string, unknown>;
  /** The server's own claim, which an admin confirms. */
  saysReadOnly: boolean;
}

type Place = Pick<ToolServer, 'url' | 'sealedSecret'>;

/** For the handshake and a list of tools too. */
const MAX_SESSION_BYTES = 2 * 1024 * 1024;

function withServer<Result>(
  app: PlatformContext,
  { url, sealedSecret }: Place,
  extraHeaders: Record<string, string>,
  work: (client: Client, options: { signal: AbortSignal }) => Promise<Result>,
): Promise<Result> {
  const headers = { ...extraHeaders, ...(sealedSecret && { Authorization: `Bearer ${app.vault.open(sealedSecret)}` }) };
  return withGuardedFetch(app.config, MAX_SESSION_BYTES, async (fetch, signal) => {
    const client = new Client({ name: 'footnote', version: '1' });
    try {
      await client.connect(new StreamableHTTPClientTransport(new URL(url), { fetch, requestInit: { headers } }), {
        signal,
      });
      return await work(client, { signal });
    } finally {
      await client.close();
    }
  });
}

export function listOfferedTools(app: PlatformContext, server: Place): Promise<OfferedTool[]> {
  return withServer(app, server, {}, async (client, options) =>
    (await client.listTools(undefined, options)).tools.map(
      ({ name, title = name, description = '', inputSchema, annotations }) => ({
        name,
        title,
        description,
        inputSchema,
        saysReadOnly: annotations?.readOnlyHint === true,
      }),
    ),
  );
}

export function callRemoteTool(
  app: PlatformContext,
  server: Place,
  { name, customerArgument }: RemoteTool,
  request: ToolRequest,
): Promise<ToolReply> {
  const given = { ...request.arguments, ...(customerArgument && { [customerArgument]: request.customerId }) };
  return withServer(app, server, identifyingHeaders(request), async (client, options) => {
    const { content, structuredContent, isError } = await client.callTool({ name, arguments: given }, options);
    const text = structuredContent
      ? JSON.stringify(structuredContent)
      : content.flatMap((part) => (part.type === 'text' ? [part.text] : [])).join('\n');
    if (Buffer.byteLength(text) > MAX_RESULT_BYTES) throw tooLarge(MAX_RESULT_BYTES);
    return { ok: !isError, text };
  });
}
