export class RequestError extends Error {
  readonly status: number;

  constructor(message: string, status: number) {
    super(message);
    this.status = status;
  }
}

/** `fetch` for our own API. A failure is a `RequestError` whose message can be shown. */
export async function request(
  path: string,
  { json, ...init }: RequestInit & { json?: object } = {},
): Promise<Response> {
  const asJson = json && {
    method: init.method ?? 'POST',
    body: JSON.stringify(json),
    headers: { ...init.headers, 'Content-Type': 'application/json' },
  };
  const response = await fetch(path, { ...init, ...asJson }).catch(() => {
    throw new RequestError('The server could not be reached. Check your connection and try again.', 0);
  });
  if (response.ok) return response;
  const body: { error?: string } = await response.json().catch(() => ({}));
  throw new RequestError(body.error ?? `The server answered ${response.status}. Try again shortly.`, response.status);
}

export const hasStatus = (error: unknown, status: number): boolean =>
  error instanceof RequestError && error.status === status;

export function reasonOf(error: unknown): string {
  return error instanceof RequestError ? error.message : 'The connection was lost. Please try again.';
}
