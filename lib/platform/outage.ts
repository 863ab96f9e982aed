import { isDatabaseAway, isDiskFull } from '../../db/errors.ts';
import { FootnoteError } from '../common/index.ts';

export const diskFull = (): FootnoteError =>
  new FootnoteError(
    'disk_full',
    'The disk that holds the database is full, or nearly. Nothing already stored is lost. Free some space, then try again.',
  );

/** The sign-in library reports any failed query by this code, and keeps no cause. */
const isSessionUnread = (error: unknown): boolean =>
  (error as { body?: { code?: string } } | undefined)?.body?.code === 'FAILED_TO_GET_SESSION';

/** Names a failure of something that Footnote stands on. Each of these passes with no restart. */
export function outageOf(error: unknown): FootnoteError | undefined {
  if (isDiskFull(error)) return diskFull();
  if (isDatabaseAway(error) || isSessionUnread(error)) {
    return new FootnoteError('unavailable', 'The database is not answering. Try again shortly.', {
      retryAfterSeconds: 5,
    });
  }
  // By name, because the web build holds another copy of the class.
  if (error instanceof Error && error.constructor.name === 'ChildExitedError') {
    return new FootnoteError('unavailable', 'The local models stopped and are starting again. Try again shortly.', {
      retryAfterSeconds: 2,
    });
  }
  return undefined;
}
