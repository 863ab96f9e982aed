import { randomUUID } from 'node:crypto';
import {
  type Closer,
  closeWording,
  findGrouped,
  holdVector,
  joinHolder,
  listNearestGrouped,
  lockGrouping,
  newestUngrouped,
  type Ungrouped,
} from '../../../db/queries/gap-questions.ts';
import { type Gap, listGaps } from '../../../db/queries/gaps.ts';
import type { Scope } from '../../../db/queries/search.ts';
import { mean } from '../../common/index.ts';
import {
  findCuratedAnswer,
  findTaughtLink,
  SAME_GAP,
  SAME_QUESTION,
  sameQuestionScores,
  type SearchContext,
  WORTH_COMPARING,
} from '../../knowledge/index.ts';
import { mergeRollups } from '../rollups/rollups.ts';

const SHORTLIST = 5;
const WORDINGS_PER_RUN = 300;
/** What a reader does before it reads: what was just asked, and a little of any backlog. The scheduled job does the rest. */
const CATCH_UP = { answers: 500, recentMs: 10 * 60_000, recentWordings: 100, olderWordings: 10 };

/** Puts the questions that `mergeRollups` collected in gaps, by meaning, newest first. */
export async function groupGaps(app: SearchContext, maxWordings = WORDINGS_PER_RUN, askedSince?: Date): Promise<void> {
  for (let done = 0; done < maxWordings; done++) {
    const question = await newestUngrouped(app.db, askedSince);
    if (!question) return;
    const { text, wordingKey } = question;
    // A backlog or a late rating can bring up a question that staff have answered since it was asked.
    const answered = await answeredByStaff(app, text);
    if (answered) {
      await app.db.transaction(async (tx) => {
        await lockGrouping(tx);
        await closeWording(tx, wordingKey, answered.by, answered.at);
      });
    }
    if (!(await findGrouped(app.db, wordingKey))) await placeWording(app, question);
    await app.db.transaction(async (tx) => {
      await lockGrouping(tx);
      await joinHolder(tx, wordingKey);
    });
  }
}

async function answeredByStaff(app: SearchContext, question: string): Promise<{ by: Closer; at: Date } | undefined> {
  const scope: Scope = { asOf: app.now(), audience: 'customer' };
  const curated = await findCuratedAnswer(app, question, scope);
  if (curated) return { by: { answeredBy: curated.passage.documentId }, at: curated.savedAt };
  const taught = await findTaughtLink(app, question, scope);
  return taught && { by: { taughtBy: taught.id }, at: taught.taughtAt };
}

/** Brings the rollups and the gaps up to date with what was asked a moment ago. */
export async function catchUp(app: SearchContext): Promise<void> {
  await mergeRollups(app, CATCH_UP.answers);
  try {
    await groupGaps(app, CATCH_UP.recentWordings, new Date(app.now().getTime() - CATCH_UP.recentMs));
    await groupGaps(app, CATCH_UP.olderWordings);
  } catch (err) {
    // What is already grouped can be shown without the models, and the rest stays waiting.
    app.log.warn({ err }, 'New questions were not grouped into gaps.');
  }
}

/** A new wording joins the gap most like it, or starts its own. One loose match is not enough, or a gap would drift. */
async function placeWording(app: SearchContext, question: Ungrouped): Promise<void> {
  const vector = (await app.relevance.embed([question.text], 'ingest'))[0]!;
  // A question whose twin was erased already has its gap, and lacks only the vector.
  const nearest = question.gapId ? [] : await listNearestGrouped(app.db, vector, WORTH_COMPARING, SHORTLIST);
  const scores = await sameQuestionScores(
    app.relevance,
    question.text,
    nearest.map(({ text }) => text),
  );
  const [best] = [...Map.groupBy(scores, (_, index) => nearest[index]!.gapId)]
    .filter(([, ofGap]) => Math.max(...ofGap) >= SAME_QUESTION || mean(ofGap) >= SAME_GAP)
    .toSorted(([, a], [, b]) => Math.max(...b) - Math.max(...a));
  const gapId = best?.[0] ?? question.gapId;

  await app.db.transaction(async (tx) => {
    await lockGrouping(tx);
    if (await findGrouped(tx, question.wordingKey)) return;
    if (!gapId) {
      // Another process may have placed a paraphrase while the models ran. Then this one is compared again.
      const compared = new Set(nearest.map(({ messageId }) => messageId));
      const nearestNow = await listNearestGrouped(tx, vector, WORTH_COMPARING, SHORTLIST);
      if (nearestNow.some(({ messageId }) => !compared.has(messageId))) return;
    }
    await holdVector(tx, { ...question, gapId: gapId ?? randomUUID() }, vector);
  });
}

/** Most asked first. Only the first page catches up, so that the order holds while the rest are read. */
export async function pageOfGaps(app: SearchContext, limit: number, offset: number): Promise<Gap[]> {
  if (offset === 0) await catchUp(app);
  return listGaps(app.db, { limit, offset });
}
