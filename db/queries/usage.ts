import { eq, sql } from 'drizzle-orm';
import { modelUsage } from '../schema/usage.ts';
import type { Database } from '../types.ts';

export type ModelUsage = typeof modelUsage.$inferSelect;

/** One statement, so that no process loses another's count. */
export async function addModelUsage(db: Database, usage: ModelUsage): Promise<void> {
  await db
    .insert(modelUsage)
    .values(usage)
    .onConflictDoUpdate({
      target: [modelUsage.day, modelUsage.model],
      set: {
        calls: sql`${modelUsage.calls} + excluded.calls`,
        inputTokens: sql`${modelUsage.inputTokens} + excluded.input_tokens`,
        outputTokens: sql`${modelUsage.outputTokens} + excluded.output_tokens`,
        cost: sql`coalesce(${modelUsage.cost} + excluded.cost, ${modelUsage.cost}, excluded.cost)`,
      },
    });
}

export function listModelUsage(db: Database, day: string): Promise<ModelUsage[]> {
  return db.select().from(modelUsage).where(eq(modelUsage.day, day)).orderBy(modelUsage.model);
}
