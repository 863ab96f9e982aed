import useSWR, { type SWRConfiguration, type SWRResponse } from 'swr';
import useSWRInfinite from 'swr/infinite';
import { storedValue } from '../browser-storage.ts';
import { request } from '../request.ts';

/** A type as it arrives in JSON. */
export type Json<Value> = Value extends Date
  ? string
  : Value extends object
    ? { [Key in keyof Value]: Json<Value[Key]> }
    : Value;

/** Set when staff open the console with a key rather than a password. */
export const consoleKey = storedValue('sessionStorage', 'footnote.token');

export function staffRequest(path: string, init: Parameters<typeof request>[1] = {}): Promise<Response> {
  const key = consoleKey.get();
  const headers = { Accept: 'application/json', ...(key && { Authorization: `Bearer ${key}` }), ...init.headers };
  return request(path, { ...init, headers });
}

/** Calls a staff route with JSON, and gives its JSON if it has any. */
export async function api<Reply = unknown>(
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE',
  path: string,
  json?: object,
): Promise<Json<Reply>> {
  const response = await staffRequest(path, { method, json });
  return response.headers.get('content-type')?.includes('json') ? response.json() : (undefined as Json<Reply>);
}

/** Leaves out empty values. */
export function withQuery(path: string, query: Record<string, string | number | boolean | null | undefined>): string {
  const given = Object.entries(query).filter(([, value]) => (value ?? '') !== '');
  const text = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return text ? `${path}${path.includes('?') ? '&' : '?'}${text}` : path;
}

/** Null waits. `mutate()` reads again. */
export function useApi<Reply>(
  path: string | null,
  options?: SWRConfiguration<Json<Reply>>,
): SWRResponse<Json<Reply>, unknown> {
  return useSWR(path, (address: string) => api<Reply>('GET', address), options);
}

export interface Pages<Row> {
  data?: Json<Row>[];
  error?: unknown;
  mutate(): Promise<unknown>;
  /** Absent on the last page. */
  more?(): void;
}

/** A list that the API gives as `{[field]: rows, next}`. */
export function usePages<Row>(path: string, field: string, refreshInterval = 0): Pages<Row> {
  type Page = Record<string, unknown> & { next: string | null };
  const { data, error, mutate, setSize } = useSWRInfinite(
    (_index, last: Page | null) => (last && !last.next ? null : withQuery(path, { cursor: last?.next })),
    (address: string) => api<Page>('GET', address),
    { keepPreviousData: true, revalidateOnMount: true, refreshInterval },
  );
  return {
    data: data?.flatMap((page) => page[field] as Json<Row>[]),
    error,
    mutate: () => mutate(),
    more: data?.at(-1)?.next ? () => void setSize(data.length + 1) : undefined,
  };
}
