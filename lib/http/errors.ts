import { driverError } from '../../db/errors.ts';
import type { Footnote } from '../app/footnote.ts';
import { FootnoteError, isFootnoteError } from '../errors.ts';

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

export function errorResponse(error: FootnoteError, body: (error: FootnoteError) => object = errorBody): Response {
  const headers = new Headers();
  if (error.retryAfterSeconds) headers.set('Retry-After', String(error.retryAfterSeconds));
  if (error.code === 'unauthorized') headers.set('WWW-Authenticate', 'Bearer');
  return Response.json(body(error), { status: error.status, headers });
}
