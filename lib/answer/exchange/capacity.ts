import { AsyncResource } from 'node:async_hooks';
import { bulkhead } from 'cockatiel';
import { FootnoteError } from '../../common/index.ts';

/** How much one process takes on. */
export interface Capacity {
  /** Takes a place for a question, or refuses at once when all are taken. Returns what gives the place back. */
  admit(): () => void;
  /** Runs a search and its judging when the earlier ones are done, unless the asker has left by then. */
  inTurn<Result>(work: () => Promise<Result>, signal?: AbortSignal): Promise<Result>;
}

/** Enough to keep the database and the models busy. With more, a crowd would all be answered last. */
const SEARCHES_AT_ONCE = 4;
const RETRY_AFTER_SECONDS = 10;

export function createCapacity(places: number, onShed: () => void): Capacity {
  const turns = bulkhead(SEARCHES_AT_ONCE, Infinity);
  let taken = 0;
  return {
    admit() {
      if (taken >= places) {
        onShed();
        throw new FootnoteError('unavailable', 'Too many questions are waiting. Try again in a few seconds.', {
          retryAfterSeconds: RETRY_AFTER_SECONDS,
        });
      }
      taken++;
      return () => void taken--;
    },
    // Bound, because a waiting turn is started by whichever request finishes, and would be logged as that one's.
    inTurn: (work, signal) =>
      turns.execute(
        AsyncResource.bind(async () => {
          signal?.throwIfAborted();
          return work();
        }),
      ),
  };
}
