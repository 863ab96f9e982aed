import { DateTime } from 'luxon';
import { FootnoteError } from '../../common/index.ts';

export type Edge = 'first' | 'last' | 'after';

const DATE_ALONE = /^\d{4}-\d\d-\d\d$/;
/** People write 9999-12-31 for "never". A year of five digits is written in a way that Postgres does not read. */
const LATEST = Date.parse('9999-12-31T23:59:59.999Z');

/**
 * Reads an ISO 8601 date or time. A date alone is that whole day in the shop's time zone, and
 * `edge` picks its first moment, its last, or the first moment after it.
 */
export function parseInstant(field: string, value: string, zone: string, edge: Edge): Date {
  const parsed = DateTime.fromISO(value, { zone });
  if (!parsed.isValid || !/^[1-9]\d{3}-\d\d-\d\d/.test(value)) {
    throw new FootnoteError('invalid_request', `${field} must be a date such as 2027-01-31 or 2027-01-31T09:00:00Z.`);
  }
  const edges = { first: parsed, last: parsed.endOf('day'), after: parsed.plus({ days: 1 }).startOf('day') };
  return new Date(Math.min(edges[DATE_ALONE.test(value) ? edge : 'first'].toMillis(), LATEST));
}
