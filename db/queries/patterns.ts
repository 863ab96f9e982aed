import { eq, getTableColumns, gt, isNull, or, sql } from 'drizzle-orm';
import { patterns } from '../schema/reviews.ts';
import type { Database } from '../types.ts';

export type EmbeddedPattern = typeof patterns.$inferSelect;
export type Pattern = Omit<EmbeddedPattern, 'sequence' | 'badVectors' | 'goodVectors'>;
export type NewPattern = typeof patterns.$inferInsert;

const { sequence, badVectors: _bad, goodVectors: _good, ...SHOWN } = getTableColumns(patterns);

export function insertPatterns(db: Database, rows: NewPattern[]): Promise<Pattern[]> {
  return db.insert(patterns).values(rows).returning(SHOWN);
}

export const countPatterns = (db: Database): Promise<number> => db.$count(patterns);

export async function findPattern(db: Database, id: string): Promise<Pattern | undefined> {
  return (await db.select(SHOWN).from(patterns).where(eq(patterns.id, id)))[0];
}

/** Oldest first. `id` is the row's place, which a later page starts `after`. */
export function listPatterns(db: Database, limit: number, after = 0): Promise<{ id: number; pattern: Pattern }[]> {
  return db
    .select({ id: sequence, pattern: SHOWN })
    .from(patterns)
    .where(gt(sequence, after))
    .orderBy(sequence)
    .limit(limit);
}

/** Those with no language or this one. With none given, all of them. */
export function listPatternsFor(db: Database, language?: string): Promise<EmbeddedPattern[]> {
  const applies = or(isNull(patterns.language), sql`lower(${patterns.language}) = lower(${language ?? ''})`);
  return db
    .select()
    .from(patterns)
    .where(language ? applies : undefined)
    .orderBy(sequence);
}

export async function updatePattern(
  db: Database,
  id: string,
  changes: Partial<NewPattern>,
): Promise<Pattern | undefined> {
  return (await db.update(patterns).set(changes).where(eq(patterns.id, id)).returning(SHOWN))[0];
}

export async function deletePattern(db: Database, id: string): Promise<Pattern | undefined> {
  return (await db.delete(patterns).where(eq(patterns.id, id)).returning(SHOWN))[0];
}

export type PatternFields = Pick<
  NewPattern,
  'name' | 'description' | 'category' | 'severity' | 'language' | 'badExample' | 'goodExample'
>;
