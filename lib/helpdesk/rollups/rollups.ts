import { DateTime } from 'luxon';
import {
  addToRollups,
  claimUncountedAnswers,
  claimUncountedTickets,
  lockRollups,
  markCounted,
  type Rollup,
  type UncountedAnswer,
} from '../../../db/queries/rollups.ts';
import type { Measure } from '../../../db/schema/rollups.ts';
import type { Database } from '../../../db/types.ts';
import { loadSettings, type PlatformContext } from '../../platform/index.ts';
import { collectGapQuestions } from './gap-questions.ts';
import { bucketOf } from './latency.ts';

/** Small enough that a customer's question soon gets its turn on the embedded database. */
const BATCH = 250;
const ROWS_PER_RUN = 25_000;

const dayOf = (milliseconds: number, zone: string): string => DateTime.fromMillis(milliseconds, { zone }).toISODate()!;

/**
 * Adds to the daily sums what they lack, newest first, and returns how many rows that was. A row is
 * marked in the transaction that counts it, and found by that mark, never by time or by order. So
 * no repeat, rival process, crash or late commit can count it twice or miss it.
 */
export async function mergeRollups(app: PlatformContext, most = ROWS_PER_RUN): Promise<number> {
  const { timeZone } = await loadSettings(app);
  let merged = 0;
  for (const mergeBatch of [mergeTickets, mergeAnswers]) {
    for (let done = 0; done < most; done += BATCH) {
      const count = await app.db.transaction(async (tx) => {
        await lockRollups(tx);
        return mergeBatch(tx, timeZone);
      });
      merged += count;
      if (count < BATCH) break;
    }
  }
  return merged;
}

async function mergeTickets(tx: Database, zone: string): Promise<number> {
  const opened = await claimUncountedTickets(tx, BATCH);
  if (opened.length === 0) return 0;
  await addToRollups(
    tx,
    opened.map((at) => ({ measure: 'handoffs', day: dayOf(at, zone), key: '', total: 1 })),
  );
  return opened.length;
}

async function mergeAnswers(tx: Database, zone: string): Promise<number> {
  const claimed = await claimUncountedAnswers(tx, BATCH);
  if (claimed.length === 0) return 0;
  const answers = claimed.map((answer) => ({ ...answer, day: answer.countedOn ?? dayOf(answer.createdAtMs, zone) }));
  await addToRollups(tx, answers.flatMap(changesFor));
  await collectGapQuestions(tx, answers);
  await markCounted(tx, answers);
  return answers.length;
}

function changesFor(answer: UncountedAnswer & { day: string }): Rollup[] {
  const { day, status, helpful, countedHelpful, latencyMs, tokens } = answer;
  const changes: Rollup[] = [];
  function add(measure: Measure, key: string, total: number | undefined): void {
    if (total) changes.push({ measure, day, key, total });
  }
  if (countedHelpful !== null) add('rating', countedHelpful ? 'helpful' : 'unhelpful', -1);
  if (helpful !== null) add('rating', helpful ? 'helpful' : 'unhelpful', 1);
  if (answer.countedOn) return changes;

  add('status', status, 1);
  if (latencyMs !== null && ['answered', 'refused'].includes(status)) add('latency', String(bucketOf(latencyMs)), 1);
  add('tokens', 'input', tokens?.input);
  add('tokens', 'output', tokens?.output);
  add('cost', '', tokens?.cost);
  for (const documentId of new Set(answer.documentIds)) add('citations', documentId, 1);
  return changes;
}
