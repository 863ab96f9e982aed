export const FOREIGN_KEY_VIOLATION = '23503';
export const UNIQUE_VIOLATION = '23505';

/** Drizzle wraps the driver's error in one whose message holds the query and its parameters. */
export function driverError(error: unknown): Error & { code?: string } {
  if (!(error instanceof Error)) return new Error(String(error));
  if (error instanceof AggregateError) return driverError(error.errors[0]);
  return 'query' in error && error.cause ? driverError(error.cause) : error;
}

export const DISK_FULL = '53100';

/** Postgres's codes for a connection that failed, a shutdown and a lack of free connections, then the system's. */
const AWAY_CODE = /^(?:08...|57P0.|53300|ECONN\w+|EPIPE|ETIMEDOUT|E(?:HOST|NET)UNREACH|ENOTFOUND|EAI_AGAIN)$/;
/** The driver gives these no code. A stopped Postgres also removes its socket file. */
const AWAY_MESSAGE = /^Connection terminated|timeout exceeded|is not queryable|^connect ENOENT/;

export function isDatabaseAway(error: unknown): boolean {
  const { code = '', message } = driverError(error);
  return AWAY_CODE.test(code) || AWAY_MESSAGE.test(message);
}

export const isDiskFull = (error: unknown): boolean => [DISK_FULL, 'ENOSPC'].includes(driverError(error).code ?? '');
