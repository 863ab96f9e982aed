import { boolean, index, integer, jsonb, pgTable, primaryKey, text, uuid } from 'drizzle-orm/pg-core';
import { bytea, instant } from './columns.ts';

export type JobKind = 'upload' | 'crawl' | 'crawl-preview' | 'reembed' | 'reread';
export type JobState = 'queued' | 'running' | 'done' | 'failed';

/** What staff see of a job. pg-boss, in its own schema, decides when and where it runs. */
export const jobs = pgTable(
  'jobs',
  {
    id: uuid().primaryKey(),
    kind: text().$type<JobKind>().notNull(),
    subject: text().notNull(),
    state: text().$type<JobState>().notNull().default('queued'),
    input: jsonb().notNull(),
    /** Kept until the job is done, so that it can be resumed or retried. */
    file: bytea(),
    done: integer().notNull().default(0),
    total: integer().notNull().default(0),
    attempts: integer().notNull().default(0),
    cancelRequested: boolean().notNull().default(false),
    code: text(),
    error: text(),
    result: jsonb().$type<object>(),
    createdAt: instant().notNull(),
    updatedAt: instant().notNull(),
  },
  (table) => [index().on(table.createdAt, table.id)],
);

/** The part of a site that is read. With none of these, it is the whole host. */
export interface SiteScope {
  /** Such as `/help`. */
  path?: string;
  include?: string[];
  exclude?: string[];
}

export const sites = pgTable('sites', {
  id: uuid().primaryKey().defaultRandom(),
  url: text().notNull().unique(),
  maxPages: integer().notNull(),
  scope: jsonb().$type<SiteScope>().notNull().default({}),
  everySeconds: integer(),
  nextSyncAt: instant(),
});

/** What a page says of its own version and language. */
export interface PageSigns {
  canonical?: string;
  /** Its main heading and its title tag. */
  titles?: string[];
  /** A notice on it says that it describes an old or unreleased version. */
  isOutdated?: boolean;
  language?: string;
  /** The language of each address that it names with `hreflang`. */
  translations?: Record<string, string>;
}

export const sitePages = pgTable(
  'site_pages',
  {
    siteId: uuid()
      .notNull()
      .references(() => sites.id, { onDelete: 'cascade' }),
    url: text().notNull(),
    etag: text(),
    lastModified: text(),
    /** Followed again when the page answers 304. */
    links: text().array().notNull(),
    /** Weighed again when the page answers 304. A page stored without them is asked for in full. */
    signs: jsonb().$type<PageSigns>(),
  },
  (table) => [primaryKey({ columns: [table.siteId, table.url] })],
);
