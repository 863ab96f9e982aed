import { FootnoteError, isFootnoteError } from '../../common/index.ts';
import { outageOf } from '../../platform/index.ts';
import type { Footnote } from '../../runtime/index.ts';

/** What a caller may be told. Anything unexpected goes to the log instead. */
export function shownError(app: Footnote | undefined, err: unknown): FootnoteError {
  if (isFootnoteError(err)) return err;
  app?.log.error({ err }, 'A request failed.');
  return (
    outageOf(err) ??
    new FootnoteError('internal', "Something went wrong on our side. Try again; the server's log has the cause.")
  );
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
