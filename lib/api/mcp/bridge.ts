import {
  type FetchLike,
  isJSONRPCNotification,
  isJSONRPCRequest,
  type JSONRPCMessage,
  ProtocolErrorCode,
  type RequestId,
  SdkHttpError,
  StreamableHTTPClientTransport,
  type Transport,
} from '@modelcontextprotocol/client';
import { rpcError } from './route.ts';

export interface Upstream {
  /** Of the `/mcp` route. */
  url: URL;
  key: string;
  fetch?: FetchLike;
}

function causeOf(error: unknown, { origin }: URL): string {
  if (!(error instanceof SdkHttpError))
    return `Footnote at ${origin} is not answering. Start it, or correct FOOTNOTE_URL.`;
  if (error.status === 401)
    return `Footnote at ${origin} does not know this key. Set FOOTNOTE_KEY to one that it does.`;
  try {
    return rpcError.parse(JSON.parse(String(error.data.text))).error.message;
  } catch {
    return `${origin} answered with status ${error.status}. Check FOOTNOTE_URL, or try again shortly.`;
  }
}

/**
 * Passes a client's messages to `/mcp` and back, until the client leaves. Nothing is translated, so
 * every version of the protocol works. Every request gets a reply, if only the reason there is none.
 */
export async function bridge(client: Transport, { url, key, fetch }: Upstream): Promise<void> {
  const headers = { Authorization: `Bearer ${key}` };
  const server = new StreamableHTTPClientTransport(url, { fetch, requestInit: { headers } });
  const waiting = new Map<unknown, AbortController>();
  const tell = (message: JSONRPCMessage): void => void client.send(message).catch(() => client.close());

  function fail(id: RequestId, error?: unknown): void {
    if (!waiting.delete(id)) return;
    tell({ jsonrpc: '2.0', id, error: { code: ProtocolErrorCode.InternalError, message: causeOf(error, url) } });
  }

  server.onmessage = (message) => {
    if (!('method' in message)) waiting.delete(message.id);
    if ('result' in message && typeof message.result.protocolVersion === 'string')
      server.setProtocolVersion(message.result.protocolVersion);
    tell(message);
  };

  client.onmessage = (message) => {
    if (isJSONRPCRequest(message)) {
      const { id } = message;
      const cancelled = new AbortController();
      waiting.set(id, cancelled);
      server
        .send(message, { requestSignal: cancelled.signal, onRequestStreamEnd: () => fail(id) })
        .catch((error) => fail(id, error));
    } else if (isJSONRPCNotification(message) && message.method === 'notifications/cancelled') {
      // A server with no sessions has no use for other notifications, and learns of this one as the request closes.
      waiting.get(message.params?.requestId)?.abort();
      waiting.delete(message.params?.requestId);
    }
  };

  const left = new Promise<void>((resolve) => (client.onclose = resolve));
  await server.start();
  await client.start();
  await left;
  await server.close();
}
