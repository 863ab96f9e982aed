export const FOREIGN_KEY_VIOLATION = '23503';
export const UNIQUE_VIOLATION = '23505';

/** Drizzle wraps the driver's error in one whose message holds the query and its parameters. */
export function driverError(error: unknown): Error & { code?: string } {
  if (!(error instanceof Error)) return new Error(String(error));
  if (error instanceof AggregateError) return driverError(error.errors[0]);
  return 'query' in error && error.cause ? driverError(error.cause) : error;
}
