import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { type Instruments, scopeOf } from './scope.ts';

const SANE_ID = /^[\w.:=-]{1,128}$/;
const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];
/** nginx's status for a client that left before the reply ended. */
const CLIENT_LEFT = 499;

/** `route` is a pattern from a fixed list. The address itself can hold a question or a conversation's id. */
export type ObserveRequest = (
  request: IncomingMessage,
  response: ServerResponse,
  route: string,
  serve: () => void,
) => void;

/** The caller's own id if it is plain enough for a log and a header, or else a new one. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && SANE_ID.test(given) ? given : randomUUID();
}

const isRoutine = (route: string): boolean =>
  /^\/(?:api\/health|metrics|_next\/static|icon\.svg|logo|widget\.js)$/.test(route);

export function requestObserver({ scopes, log, metrics, tracing }: Instruments, isTerminal: boolean): ObserveRequest {
  return (request, response, route, serve) => {
    const requestId = requestIdOf(request);
    const method = METHODS.find((known) => known === request.method) ?? 'OTHER';
    const routine = isRoutine(route);
    const span = routine
      ? undefined
      : tracing?.startRequest(`${method} ${route}`, String(request.headers.traceparent), {
          'http.request.method': method,
          'http.route': route,
          'footnote.request.id': requestId,
        });
    const scope = scopeOf({ requestId }, span);
    const observe = metrics.requestSeconds.startTimer({ route });

    response.setHeader('X-Request-Id', requestId);
    response.once('close', () => {
      const status = response.writableEnded ? response.statusCode : CLIENT_LEFT;
      const durationMs = Math.round(observe() * 10_000) / 10;
      metrics.requests.inc({ method, route, status });
      span?.end(status >= 500 ? String(status) : undefined, { 'http.response.status_code': status });
      const level = routine || isTerminal ? 'debug' : 'info';
      scopes.run(scope, () => log[level]({ method, route, status, durationMs }, 'Request'));
    });
    scopes.run(scope, serve);
  };
}
