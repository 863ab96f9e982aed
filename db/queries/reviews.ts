import { count, desc, eq, getTableColumns, lt, sql } from 'drizzle-orm';
import { findings, type PatternMatch, patterns, reviews } from '../schema/reviews.ts';
import type { Database } from '../types.ts';

export type Finding = Omit<typeof findings.$inferSelect, 'reviewId' | 'position'>;

export interface Review {
  id: string;
  ticketId: string | null;
  text: string;
  language: string | null;
  matches: PatternMatch[];
  /** Null when no chat model answered. */
  findings: Finding[] | null;
  createdAt: Date;
}

export interface Tally {
  name: string;
  count: number;
}

const MAX_TALLIES = 100;
const { reviewId, position, ...FINDING } = getTableColumns(findings);

export async function insertReview(tx: Database, { findings: found, ...review }: Review): Promise<void> {
  await tx.insert(reviews).values({ ...review, judged: found !== null });
  if (!found?.length) return;
  await tx
    .insert(findings)
    .values(found.map((finding, place) => ({ ...finding, reviewId: review.id, position: place })));
}

export async function findReview(db: Database, id: string): Promise<Review | undefined> {
  const [row] = await db.select().from(reviews).where(eq(reviews.id, id));
  if (!row) return undefined;
  const { judged, ...review } = row;
  const found = judged ? await db.select(FINDING).from(findings).where(eq(reviewId, id)).orderBy(position) : null;
  return { ...review, findings: found };
}

/** For retention. Their findings go with them. */
export async function deleteReviewsBefore(db: Database, date: Date): Promise<void> {
  await db.delete(reviews).where(lt(reviews.createdAt, date));
}

/** The stored findings, most frequent first. A pattern that was renamed counts under its present name. */
export function tallyFindings(db: Database, by: 'category' | 'severity' | 'pattern'): Promise<Tally[]> {
  const name = by === 'pattern' ? sql<string>`coalesce(${patterns.name}, ${findings.name})` : findings[by];
  return db
    .select({ name, count: count() })
    .from(findings)
    .leftJoin(patterns, eq(patterns.id, findings.patternId))
    .groupBy(name)
    .orderBy(desc(count()), name)
    .limit(MAX_TALLIES);
}
