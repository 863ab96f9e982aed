import { isNotNull } from 'drizzle-orm';
import { bigint, index, integer, jsonb, pgTable, text, unique, uuid } from 'drizzle-orm/pg-core';
import { bytea, instant, timeRanges } from './columns.ts';
import { searchTexts } from './search.ts';

export type Metadata = Record<string, unknown>;
export type Visibility = 'public' | 'internal';
export type Origin = 'folder' | 'upload' | 'text' | 'crawl' | 'curated';
export type RevisionState = 'draft' | 'published' | 'withdrawn';

/** Marks the revisions that are one product of a catalogue. */
export const RECORD_MEDIA_TYPE = 'application/x.record+json';

export const ZIP_MEDIA_TYPE = 'application/zip';

export interface DocumentAttributes {
  metadata?: Metadata;
  visibility?: Visibility;
}

/** What a file can hold that its reader does not see, or sees is no longer meant. */
export const HIDDEN_KINDS = [
  'sheets',
  'rows',
  'columns',
  'slides',
  'notes',
  'text',
  'comments',
  'struck',
  'drafts',
  'history',
] as const;
export type HiddenKind = (typeof HIDDEN_KINDS)[number];

/** All that was found of one kind. Only staff are shown it. */
export interface HiddenContent {
  kind: HiddenKind;
  /** Whether staff chose to have it answer. */
  included: boolean;
  count: number;
  /** The first of them. `place` is such as `Slide 4`, and may be empty. */
  items: { place: string; text: string }[];
}

/** What it takes, besides the original bytes, to read a revision again. */
export interface Reading {
  include?: HiddenKind[];
  /** The charset that a web page's server named. */
  charset?: string;
}

/** Words of a text that lead somewhere. The address may be relative to the document's own. */
export interface Link {
  label: string;
  address: string;
}

/** A stretch of a chunk's text. `header` and `row` belong to tables, `step` to numbered lists. */
export interface Span {
  kind: 'heading' | 'paragraph' | 'item' | 'step' | 'header' | 'row' | 'code';
  start: number;
  end: number;
  /** Kept beside the text, where addresses would bury the words that are searched. */
  links?: Link[];
}

export const documents = pgTable(
  'documents',
  {
    id: uuid().primaryKey().defaultRandom(),
    source: text().notNull().unique(),
    origin: text().$type<Origin>().notNull(),
    /** The source of the ZIP or catalogue that this document came in. */
    partOf: text(),
    visibility: text().$type<Visibility>().notNull().default('public'),
    metadata: jsonb().$type<Metadata>().notNull().default({}),
    createdAt: instant().notNull(),
    updatedAt: instant().notNull(),
  },
  (table) => [index().on(table.partOf), index().on(table.origin)],
);

/** The only moments at which a revision starts or stops answering. */
export const REVISION_DATES = ['effectiveFrom', 'effectiveUntil', 'publishedAt', 'withdrawnAt'] as const;

export const revisions = pgTable(
  'revisions',
  {
    id: uuid().primaryKey().defaultRandom(),
    documentId: uuid()
      .notNull()
      .references(() => documents.id, { onDelete: 'cascade' }),
    number: integer().notNull(),
    state: text().$type<RevisionState>().notNull(),
    title: text().notNull(),
    /** Tells it from other documents of the same title: its folder, or its country. */
    qualifier: text(),
    /** A BCP 47 tag. Null when the text is too short to tell. */
    language: text(),
    url: text(),
    original: bytea().notNull(),
    mediaType: text().notNull(),
    hash: text().notNull(),
    text: text().notNull(),
    chunkCount: integer().notNull(),
    warnings: jsonb().$type<string[]>().notNull(),
    hidden: jsonb().$type<HiddenContent[]>().notNull().default([]),
    reading: jsonb().$type<Reading>().notNull().default({}),
    /** A revision that older readers made is read again. */
    readerVersion: integer().notNull().default(0),
    /** For a draft, what it will change. Once published, all that holds while it is in force. */
    attributes: jsonb().$type<DocumentAttributes>().notNull(),
    effectiveFrom: instant(),
    /** Exclusive. */
    effectiveUntil: instant(),
    /** When this revision answers. Derived from all of a document's revisions, which never overlap. */
    inForce: timeRanges().notNull().default('{}'),
    createdAt: instant().notNull(),
    publishedAt: instant(),
    withdrawnAt: instant(),
  },
  (table) => [
    unique().on(table.documentId, table.number),
    index().on(table.title),
    index().on(table.readerVersion),
    ...REVISION_DATES.map((date) => index().on(table[date]).where(isNotNull(table[date]))),
  ],
);

export const chunks = pgTable(
  'chunks',
  {
    id: bigint({ mode: 'number' }).primaryKey().generatedAlwaysAsIdentity(),
    revisionId: uuid()
      .notNull()
      .references(() => revisions.id, { onDelete: 'cascade' }),
    position: integer().notNull(),
    /** Chunks under one heading share a section. */
    section: integer().notNull(),
    headingPath: text().array().notNull(),
    page: integer(),
    text: text().notNull(),
    spans: jsonb().$type<Span[]>().notNull(),
    searchTextId: bigint({ mode: 'number' })
      .notNull()
      .references(() => searchTexts.id),
  },
  (table) => [unique().on(table.revisionId, table.position), index().on(table.searchTextId)],
);

/** What the last sync saw, to tell a changed file from one that staff have since replaced. */
export const folderFiles = pgTable('folder_files', {
  source: text().primaryKey(),
  hash: text().notNull(),
});
