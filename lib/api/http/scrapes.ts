import { setTimeout } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { countTotals, type Totals } from '../../../db/queries/metrics.ts';
import { type Caller, hashToken } from '../../platform/index.ts';
import type { Footnote } from '../../runtime/index.ts';
import { bearerOf, identify } from './caller.ts';

/** Twice this is well inside Prometheus's default limit of ten seconds for a scrape. */
const DATABASE_WAIT_MS = 2000;
const REMEMBERED_KEYS = 100;

export interface Scrapes {
  /** While the database is away, a key keeps the standing that it had at its last scrape. */
  identify: typeof identify;
  metrics(app: Footnote): Promise<string>;
}

const orElse = <T>(query: Promise<T>, fallback: T): Promise<T> =>
  Promise.race([query.catch(() => fallback), setTimeout(DATABASE_WAIT_MS, fallback, { ref: false })]);

/** Metrics matter most when the database is down or stuck, so nothing here depends on it answering. */
export function createScrapes(): Scrapes {
  const scrapers = new LRUCache<string, Caller>({ max: REMEMBERED_KEYS });
  let counting: Promise<Totals> | undefined;
  return {
    async identify(app, request) {
      const key = bearerOf(request);
      if (!key) return identify(app, request);
      const hash = hashToken(key);
      const known = scrapers.get(hash);
      const checked = identify(app, request).then((caller) => {
        // Setting nothing deletes, so a revoked key is forgotten.
        scrapers.set(hash, caller);
        return caller;
      });
      return known ? orElse(checked, known) : checked;
    },
    async metrics(app) {
      // One count at a time, so that scrapes do not pile up on a slow database.
      counting ??= countTotals(app.db, app.now()).finally(() => (counting = undefined));
      return app.telemetry.metrics(await orElse<Totals | undefined>(counting, undefined));
    },
  };
}
