/** The HTTP status of each stable error code. */
const STATUS = {
  invalid_request: 400,
  invalid_filter: 400,
  unauthorized: 401,
  forbidden: 403,
  not_found: 404,
  conflict: 409,
  cancelled: 409,
  unrelated: 409,
  too_large: 413,
  unsupported: 415,
  scanned: 422,
  encrypted: 422,
  empty: 422,
  corrupt: 422,
  rate_limited: 429,
  internal: 500,
  setup: 500,
  model_failed: 502,
  unreachable: 502,
  unavailable: 503,
  disk_full: 507,
} as const;

export type ErrorCode = keyof typeof STATUS;

/** A failure whose message is safe to show, and says what happened and what to do. */
export class FootnoteError extends Error {
  override readonly name = 'FootnoteError';
  readonly code: ErrorCode;
  readonly status: number;
  readonly retryAfterSeconds?: number;

  constructor(code: ErrorCode, message: string, options: { cause?: unknown; retryAfterSeconds?: number } = {}) {
    super(message, { cause: options.cause });
    this.code = code;
    this.status = STATUS[code];
    this.retryAfterSeconds = options.retryAfterSeconds;
  }
}

/** By name, because the web build and the launcher each hold a copy of the class. */
export function isFootnoteError(error: unknown): error is FootnoteError {
  return error instanceof Error && error.name === 'FootnoteError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
