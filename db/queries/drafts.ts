import { and, eq, type SQL, sql } from 'drizzle-orm';
import { chunks, documents, revisions } from '../schema/documents.ts';
import type { Database } from '../types.ts';
import { family } from './documents.ts';

export interface Dates {
  effectiveFrom?: Date;
  /** Exclusive. */
  effectiveUntil?: Date;
}

/** A document, or one of the parts of a ZIP or catalogue. */
export type FamilyMember = {
  documentId: string;
  source: string;
  /** The draft that waits, if one does. */
  draftId: string | null;
  isLive: boolean;
  /** Whether the draft's content is other than what is in force. */
  differs: boolean;
};

/** A draft waits while it is its document's newest revision. */
const isWaiting = (revision: SQL): SQL => sql`${revision}.state = 'draft' and not exists (
  select from revisions later where later.document_id = ${revision}.document_id and later.number > ${revision}.number)`;

export async function listFamily(db: Database, source: string, asOf: Date): Promise<FamilyMember[]> {
  const { rows } = await db.execute<FamilyMember>(sql`
    select d.id as "documentId", d.source, draft.id as "draftId", live.id is not null as "isLive",
      draft.hash is distinct from live.hash as differs
    from documents d
      left join revisions draft on draft.document_id = d.id and ${isWaiting(sql`draft`)}
      left join revisions live on live.document_id = d.id and live.in_force @> ${asOf}::timestamptz
    where d.id in ${family(source)} order by d.source`);
  return rows;
}

/** The waiting drafts of all documents that would be in force at that moment, if they were published. */
export async function listDraftIds(db: Database, asOf: Date): Promise<string[]> {
  const { rows } = await db.execute<{ id: string }>(sql`
    select id from revisions r
    where ${isWaiting(sql`r`)} and coalesce(effective_from <= ${asOf}, true) and coalesce(effective_until > ${asOf}, true)`);
  return rows.map(({ id }) => id);
}

export async function setDraftDates(db: Database, draftIds: string[], dates: Dates): Promise<void> {
  await db
    .update(revisions)
    .set({ effectiveFrom: dates.effectiveFrom ?? null, effectiveUntil: dates.effectiveUntil ?? null })
    .where(and(sql`${revisions.id} = any(${sql.param(draftIds)}::uuid[])`, eq(revisions.state, 'draft')));
}

export async function turnBackToDraft(tx: Database, revisionId: string): Promise<void> {
  await tx
    .update(revisions)
    .set({ state: 'draft', publishedAt: null, inForce: '{}' })
    .where(eq(revisions.id, revisionId));
}

/** Deletes a family's drafts, and the documents that had nothing else. Returns the search texts that they used. */
export async function deleteDrafts(tx: Database, source: string): Promise<number[]> {
  const isDoomed = and(sql`${revisions.documentId} in ${family(source)}`, eq(revisions.state, 'draft'));
  const used = await tx
    .selectDistinct({ id: chunks.searchTextId })
    .from(chunks)
    .innerJoin(revisions, eq(revisions.id, chunks.revisionId))
    .where(isDoomed);
  await tx.delete(revisions).where(isDoomed);
  await tx.delete(documents).where(sql`${documents.id} in ${family(source)}
    and not exists (select from revisions kept where kept.document_id = ${documents}.id)`);
  return used.map(({ id }) => id);
}
