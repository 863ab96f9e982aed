import { circuitBreaker, CircuitState, ConsecutiveBreaker, handleType } from 'cockatiel';
import { CallFailure } from './failure.ts';

const REST_MS = 30_000;
/** The part of a provider's own wait that other calls keep to as well. */
const ASKED_REST_MS = { min: 1000, max: 300_000 };

const isOutage = ({ kind }: CallFailure): boolean => kind === 'passing' || kind === 'lasting';

/** Must be called once the call has ended, with its error if it had one. Only the first report counts. */
type Report = (error?: unknown) => void;

export interface Breaker {
  /** Lets a call through, or throws at once while the model rests. */
  admit(): Promise<Report>;
}

/**
 * After `threshold` failed calls in a row the model rests, and then one call tests it. A call is
 * admitted and reported in two steps, so that a stream that breaks midway counts too.
 */
export function createBreaker(threshold: number, now: () => Date): Breaker {
  const circuit = circuitBreaker(handleType(CallFailure, isOutage), {
    breaker: new ConsecutiveBreaker(threshold),
    halfOpenAfter: REST_MS,
  });
  let restsUntil = 0;
  let lastReason = '';
  const resting = (): CallFailure => new CallFailure('lasting', `it is being left alone for now, after: ${lastReason}`);

  return {
    async admit() {
      // The library would make other callers wait for the test's outcome.
      if (circuit.state === CircuitState.HalfOpen || now().getTime() < restsUntil) throw resting();
      const admitted = Promise.withResolvers<void>();
      const outcome = Promise.withResolvers<void>();
      circuit
        .execute(() => {
          admitted.resolve();
          return outcome.promise;
        })
        .catch(() => admitted.reject(resting()));
      await admitted.promise;

      return (error) => {
        if (error === undefined) return outcome.resolve();
        if (error instanceof CallFailure && isOutage(error)) {
          lastReason = error.message;
          const { waitMs = 0 } = error;
          if (waitMs >= ASKED_REST_MS.min) restsUntil = now().getTime() + Math.min(waitMs, ASKED_REST_MS.max);
        }
        outcome.reject(error);
      };
    },
  };
}
