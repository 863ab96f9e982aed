import { createHash, timingSafeEqual } from 'node:crypto';
import { driverError } from '../../db/errors.ts';
import type { Footnote } from '../app/footnote.ts';
import { runningFootnote } from '../app/running.ts';
import { FootnoteError, isFootnoteError } from '../errors.ts';
import { isUuid } from '../support/conversations.ts';

export interface Call {
  app: Footnote;
  request: Request;
  hasKey: boolean;
  /** The `[id]` in the path. */
  id: string;
}

type Handler = (call: Call) => Promise<Response>;
type Route = (request: Request, context: { params: Promise<Record<string, string | string[]>> }) => Promise<Response>;

/** A route that needs nothing. */
export function openRoute(handler: Handler): Route {
  return async (request, context) => {
    let app: Footnote | undefined;
    try {
      app = runningFootnote();
      const { id = '' } = (await context.params) ?? {};
      return await handler({ app, request, hasKey: holdsKey(app, request), id: String(id) });
    } catch (error) {
      // 499 is nginx's status for a client that has left. Nobody receives it.
      return request.signal.aborted ? new Response(null, { status: 499 }) : errorResponse(shownError(app, error));
    }
  };
}

/** A route for key holders. */
export function staffRoute(handler: Handler): Route {
  return openRoute(async (call) => {
    if (!call.hasKey) throw new FootnoteError('unauthorized', 'Send a valid key as "Authorization: Bearer KEY".');
    if (call.id && !isUuid(call.id)) throw new FootnoteError('not_found', 'Nothing has that id. Ids are UUIDs.');
    return handler(call);
  });
}

function holdsKey(app: Footnote, request: Request): boolean {
  const given = /^Bearer +(\S+)$/i.exec(request.headers.get('authorization') ?? '')?.[1];
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return given !== undefined && timingSafeEqual(digest(given), digest(app.adminToken));
}

/** What a caller may be told. Anything unexpected goes to the log instead. */
export function shownError(app: Footnote | undefined, err: unknown): FootnoteError {
  if (isFootnoteError(err)) return err;
  app?.log.error({ err }, 'A request failed.');
  const { code = '', message } = driverError(err);
  const databaseIsAway = /^(?:08|57P|ECONN)/.test(code) || /^Connection terminated|timeout exceeded/.test(message);
  return databaseIsAway
    ? new FootnoteError('unavailable', 'The database is not answering. Try again shortly.', { retryAfterSeconds: 5 })
    : new FootnoteError('internal', "Something went wrong on our side. Try again; the server's log has the cause.");
}

export const errorBody = ({ message, code }: FootnoteError): { error: string; code: string } => ({
  error: message,
  code,
});

export function errorResponse(error: FootnoteError): Response {
  const headers = new Headers();
  if (error.retryAfterSeconds) headers.set('Retry-After', String(error.retryAfterSeconds));
  if (error.code === 'unauthorized') headers.set('WWW-Authenticate', 'Bearer');
  return Response.json(errorBody(error), { status: error.status, headers });
}

export const textResponse = (text: string): Response =>
  new Response(text, { headers: { 'Content-Type': 'text/plain; charset=utf-8' } });

export const noContent = (): Response => new Response(null, { status: 204 });
