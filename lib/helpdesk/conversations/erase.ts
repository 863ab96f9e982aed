import { deleteConversations, type Erasure } from '../../../db/queries/erasure.ts';
import { deleteReviewsBefore } from '../../../db/queries/reviews.ts';
import { loadSettings, type PlatformContext } from '../../platform/index.ts';
import { mergeRollups } from '../rollups/rollups.ts';

/** Small enough that questions get their turn on the embedded database. */
const BATCH = 500;
const DAY_MS = 24 * 60 * 60 * 1000;

/** Erases conversations with all that hangs on them: tickets, gaps, reviews and remembered facts. Returns how many. */
export async function erase(app: PlatformContext, which: Erasure): Promise<number> {
  // The daily totals hold nothing of a customer's, and should still count them.
  await mergeRollups(app);
  let total = 0;
  for (let erased = BATCH; erased === BATCH; total += erased) erased = await deleteConversations(app.db, which, BATCH);
  return total;
}

export async function applyRetention(app: PlatformContext): Promise<void> {
  const { retentionDays } = await loadSettings(app);
  if (!retentionDays) return;
  const before = new Date(app.now().getTime() - retentionDays * DAY_MS);
  await erase(app, { before });
  await deleteReviewsBefore(app.db, before);
}
