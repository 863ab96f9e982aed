import { and, eq, ne, notExists, type SQL, sql } from 'drizzle-orm';
import { toSql } from 'pgvector';
import { embeddingModels, embeddings, searchTexts } from '../schema/search.ts';
import type { Database } from '../types.ts';
import { lockKeywordIndex } from './keyword-index.ts';

export type EmbeddingModel = typeof embeddingModels.$inferSelect;

/** The largest vectors that HNSW indexes at full and at half precision. */
const MAX_FULL_DIMENSIONS = 2000;
const MAX_HALF_DIMENSIONS = 4000;

/**
 * The expression that a model's HNSW index is built on. Past 4,000 values it indexes the leading
 * ones; candidates are always scored again on the whole vector.
 */
export function indexedForm(model: EmbeddingModel, vector: SQL): SQL {
  if (model.dimensions <= MAX_FULL_DIMENSIONS) return sql`(${vector})::vector(${sql.raw(String(model.dimensions))})`;
  const size = sql.raw(String(Math.min(model.dimensions, MAX_HALF_DIMENSIONS)));
  return sql`subvector(${vector}, 1, ${size})::halfvec(${size})`;
}

/** A literal, because the planner uses a partial index only when it can see the value. */
export const isOfModel = (model: EmbeddingModel): SQL => sql`model_id = ${sql.raw(String(model.id))}`;

const indexName = (id: number): SQL => sql`${sql.identifier(`embeddings_hnsw_${id}`)}`;

async function buildVectorIndex(tx: Database, model: EmbeddingModel): Promise<void> {
  const operators = sql.raw(model.dimensions <= MAX_FULL_DIMENSIONS ? 'vector_cosine_ops' : 'halfvec_cosine_ops');
  await tx.execute(sql`
    create index if not exists ${indexName(model.id)} on embeddings
    using hnsw ((${indexedForm(model, sql`vector`)}) ${operators}) where ${isOfModel(model)}`);
}

/** For a restored database. No migration makes these: each embedder gets its own when it is first used. */
export async function buildVectorIndexes(tx: Database): Promise<void> {
  for (const model of await tx.select().from(embeddingModels)) await buildVectorIndex(tx, model);
}

export async function getActiveEmbeddingModel(db: Database): Promise<EmbeddingModel | undefined> {
  const [model] = await db.select().from(embeddingModels).where(eq(embeddingModels.active, true));
  return model;
}

export async function findEmbeddingModel(db: Database, name: string): Promise<EmbeddingModel | undefined> {
  const [model] = await db.select().from(embeddingModels).where(eq(embeddingModels.name, name));
  return model;
}

/** Adds the model with its index, or returns the one of that name. */
export async function registerEmbeddingModel(
  db: Database,
  described: Omit<EmbeddingModel, 'id' | 'active'>,
): Promise<EmbeddingModel> {
  return db.transaction(async (tx) => {
    const [model] = await tx.insert(embeddingModels).values(described).onConflictDoNothing().returning();
    if (!model) return (await findEmbeddingModel(tx, described.name))!;
    await buildVectorIndex(tx, model);
    return model;
  });
}

/** Makes the model the one that answers. False, with nothing changed, while any text lacks its vector. */
export async function activateEmbeddingModel(db: Database, id: number): Promise<boolean> {
  return db.transaction(async (tx) => {
    await lockKeywordIndex(tx);
    if ((await findUnembeddedTextIds(tx, id)).length > 0) return false;
    await tx.update(embeddingModels).set({ active: false }).where(ne(embeddingModels.id, id));
    await tx.update(embeddingModels).set({ active: true }).where(eq(embeddingModels.id, id));
    return true;
  });
}

/** Erases a model's vectors and index, unless it is the one that answers. */
export async function dropEmbeddingModel(db: Database, id: number): Promise<void> {
  const dropped = await db
    .delete(embeddingModels)
    .where(and(eq(embeddingModels.id, id), eq(embeddingModels.active, false)))
    .returning();
  if (dropped.length > 0) await db.execute(sql`drop index if exists ${indexName(id)}`);
}

/** Ids of texts with no vector of this model: among the given ones, or among all. */
export async function findUnembeddedTextIds(db: Database, modelId: number, among?: number[]): Promise<number[]> {
  const embedded = db
    .select()
    .from(embeddings)
    .where(and(eq(embeddings.modelId, modelId), eq(embeddings.searchTextId, searchTexts.id)));
  const scope = among ? sql`${searchTexts.id} = any(${sql.param(among)})` : undefined;
  const rows = await db
    .select({ id: searchTexts.id })
    .from(searchTexts)
    .where(and(scope, notExists(embedded)))
    .orderBy(searchTexts.id);
  return rows.map(({ id }) => id);
}

export async function addEmbeddings(
  db: Database,
  modelId: number,
  rows: { searchTextId: number; vector: number[] }[],
): Promise<void> {
  await db
    .insert(embeddings)
    .values(rows.map(({ searchTextId, vector }) => ({ modelId, searchTextId, vector: toSql(vector) as string })))
    .onConflictDoNothing();
}
