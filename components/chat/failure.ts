import { RequestError } from '../request.ts';
import type { Say } from './locale.tsx';
import type { Phrases } from './phrases/en.ts';

type ByStatus = Record<number, keyof Phrases>;

/** The server words its errors in English and for programmers, so a customer is told by the status. */
const USUAL: ByStatus = {
  0: 'unreachable',
  400: 'invalid',
  401: 'signedOut',
  404: 'ended',
  409: 'requestClosed',
  429: 'tooMany',
  502: 'unfinished',
};

/** `here` is what a status means for this one request. */
export function explain(say: Say, error: unknown, here: ByStatus = {}): string {
  const status = error instanceof RequestError ? error.status : 0;
  return say(here[status] ?? USUAL[status] ?? 'failed');
}

/** For `catch`, where a form shows the error's own message. */
export const inWords =
  (say: Say, here?: ByStatus) =>
  (error: unknown): never => {
    throw new RequestError(explain(say, error, here), 0);
  };
