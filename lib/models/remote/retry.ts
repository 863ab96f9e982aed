import { setTimeout } from 'node:timers/promises';
import { ExponentialBackoff } from 'cockatiel';
import type { CallFailure } from './failure.ts';

export interface RetryLimits {
  retries: number;
  /** For all the waits together. */
  maxWaitMs: number;
}

export const WHILE_SOMEONE_WAITS: RetryLimits = { retries: 2, maxWaitMs: 4000 };
export const IN_THE_BACKGROUND: RetryLimits = { retries: 3, maxWaitMs: 60_000 };

/**
 * For one call: waits before its next attempt, or throws the failure when there should be none.
 * The wait is the provider's own, else a growing one with jitter.
 */
export function createRetrier(limits: RetryLimits, signal?: AbortSignal): (failure: CallFailure) => Promise<void> {
  let { retries, maxWaitMs } = limits;
  let backoff = new ExponentialBackoff({ initialDelay: 250 }).next();
  return async (failure) => {
    const wait = failure.waitMs ?? backoff.duration;
    if (failure.kind !== 'passing' || retries === 0 || wait > maxWaitMs) throw failure;
    retries -= 1;
    maxWaitMs -= wait;
    backoff = backoff.next(undefined);
    await setTimeout(wait, undefined, { signal });
  };
}
