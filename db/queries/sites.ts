import { and, eq, gt, lte, ne, sql } from 'drizzle-orm';
import { sitePages, sites } from '../schema/jobs.ts';
import type { Database } from '../types.ts';

export type Site = typeof sites.$inferSelect;
export type SitePage = typeof sitePages.$inferSelect;

/** For a known site, only the settings in `changes` are replaced. */
export async function saveSite(
  db: Database,
  fresh: Pick<Site, 'url' | 'maxPages'>,
  changes: Partial<Site>,
): Promise<Site> {
  const [site] = await db
    .insert(sites)
    .values({ ...changes, ...fresh })
    .onConflictDoUpdate({ target: sites.url, set: { ...changes, url: fresh.url } })
    .returning();
  return site!;
}

export async function findSite(db: Database, id: string): Promise<Site | undefined> {
  return (await db.select().from(sites).where(eq(sites.id, id)))[0];
}

export async function findSiteAt(db: Database, url: string): Promise<Site | undefined> {
  return (await db.select().from(sites).where(eq(sites.url, url)))[0];
}

export async function listSites(db: Database, limit: number, after?: string): Promise<Site[]> {
  return db
    .select()
    .from(sites)
    .where(after ? gt(sites.id, after) : undefined)
    .orderBy(sites.id)
    .limit(limit);
}

export async function deleteSite(db: Database, id: string): Promise<void> {
  await db.delete(sites).where(eq(sites.id, id));
}

/** Moves each due site to its next time, so that only one process gets it. */
export async function claimDueSites(db: Database, now: Date): Promise<Site[]> {
  const nextSyncAt = sql`${now}::timestamptz + make_interval(secs => ${sites.everySeconds})`;
  return db.update(sites).set({ nextSyncAt }).where(lte(sites.nextSyncAt, now)).returning();
}

export async function listSitePages(db: Database, siteId: string): Promise<SitePage[]> {
  return db.select().from(sitePages).where(eq(sitePages.siteId, siteId)).orderBy(sitePages.url);
}

export async function saveSitePage(db: Database, page: SitePage): Promise<void> {
  await db
    .insert(sitePages)
    .values(page)
    .onConflictDoUpdate({ target: [sitePages.siteId, sitePages.url], set: page });
}

export async function isPageOfOtherSite(db: Database, siteId: string, url: string): Promise<boolean> {
  return (await db.$count(sitePages, and(ne(sitePages.siteId, siteId), eq(sitePages.url, url)))) > 0;
}

export async function deleteSitePage(db: Database, siteId: string, url: string): Promise<void> {
  await db.delete(sitePages).where(and(eq(sitePages.siteId, siteId), eq(sitePages.url, url)));
}
