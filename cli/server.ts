import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { PEER_HEADER } from '../lib/api/http/rate-limit.ts';
import { commonHeaders } from '../lib/api/http/security-headers.ts';
import { FootnoteError } from '../lib/common/errors.ts';
import type { Config } from '../lib/platform/config/config.ts';
import { requestIdOf } from '../lib/platform/telemetry/requests.ts';
import type { Footnote } from '../lib/runtime/footnote.ts';
import { localAddress } from './address.ts';
import { openPages } from './pages.ts';

export interface WebServer {
  url: string;
  /** Until this is called, every request gets 503. */
  servePages(app: Footnote): Promise<void>;
  /** Lets the requests under way finish, for a while. */
  close(): Promise<void>;
}

/** A 4,000-character question in a query string can take 48 KB. */
const MAX_HEADER_BYTES = 128 * 1024;
/** A shutdown waits as long as a chat model may take, and this much for the rest of an answer. */
const SHUTDOWN_MARGIN_SECONDS = 20;

const stillStarting: RequestListener = (request, response) => {
  response.setHeader('X-Request-Id', requestIdOf(request));
  response.writeHead(503, { 'Content-Type': 'application/json', 'Retry-After': '5', Refresh: '5' });
  response.end(
    JSON.stringify({ status: 'starting', error: 'Footnote is starting. Try again shortly.', code: 'unavailable' }),
  );
};

function refuseMalformed(error: NodeJS.ErrnoException, socket: Duplex): void {
  const [status, code, message] =
    error.code === 'HPE_HEADER_OVERFLOW'
      ? [
          '431 Request Header Fields Too Large',
          'too_large',
          'The address and headers are too long. A question may have 4,000 characters.',
        ]
      : [
          '400 Bad Request',
          'invalid_request',
          'This is not a valid HTTP request. Check that the address is percent-encoded.',
        ];
  if (!socket.writable || !error.code?.startsWith('HPE_')) return void socket.destroy();
  socket.end(
    `HTTP/1.1 ${status}\r\nContent-Type: application/json\r\nConnection: close\r\n\r\n${JSON.stringify({ error: message, code })}`,
  );
}

async function listen(server: Server, { PORT, HOST }: Config): Promise<void> {
  await once(server.listen(PORT, HOST), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    const advice = {
      EADDRINUSE: `Port ${PORT} is already in use. Stop the program that has it, or set another, such as PORT=${PORT + 1}, in the environment or in .env.`,
      EACCES: `This user may not listen on port ${PORT}. Set PORT to 1024 or above.`,
    }[code ?? ''];
    throw new FootnoteError(
      'setup',
      advice ?? `Cannot listen on ${HOST} (${code}). Set HOST to an address of this machine, such as 127.0.0.1.`,
    );
  });
}

/** Takes the port at once, so that a busy one is reported before anything slow is done. */
export async function startServer(config: Config): Promise<WebServer> {
  let handle = stillStarting;
  let underWay = 0;
  const headers = commonHeaders(config);
  // Longer than a load balancer's idle time, so that it never reuses a connection as it closes.
  const server = createServer({ maxHeaderSize: MAX_HEADER_BYTES, keepAliveTimeout: 65_000 }, (request, response) => {
    request.headers[PEER_HEADER] = request.socket.remoteAddress;
    response.setHeaders(headers);
    underWay += 1;
    response.once('close', () => (underWay -= 1));
    handle(request, response);
  });
  server.on('clientError', refuseMalformed);
  await listen(server, config);

  const { port } = server.address() as AddressInfo;
  return {
    url: localAddress(config.HOST, port),
    async servePages(app) {
      handle = await openPages(app, port);
    },
    async close() {
      const closed = once(server.close(), 'close');
      // A connection that a browser opened ahead and never used does not count as idle.
      const sweep = setInterval(
        () => (underWay > 0 ? server.closeIdleConnections() : server.closeAllConnections()),
        100,
      );
      const graceMs = (config.MODEL_TIMEOUT_SECONDS + SHUTDOWN_MARGIN_SECONDS) * 1000;
      const deadline = setTimeout(() => server.closeAllConnections(), graceMs);
      await closed;
      clearInterval(sweep);
      clearTimeout(deadline);
    },
  };
}
