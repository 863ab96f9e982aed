import { type SQL, sql } from 'drizzle-orm';
import type { Metadata, Span } from '../schema/documents.ts';
import { type Filter, filterCondition } from './metadata-filter.ts';

/** Which chunks an asker may be shown. */
export interface Scope {
  asOf: Date;
  audience: 'customer' | 'staff';
  filter?: Filter;
  exceptDocumentId?: string;
  /** Only documents in this language, given without a country. */
  language?: string;
  /** Ids of draft revisions, each of which answers in place of its document's revision in force. */
  drafts?: string[];
  /** For comparing statements. A curated answer is given whole to its own question, and is never evidence for another. */
  withCurated?: boolean;
}

export type Passage = {
  chunkId: number;
  documentId: string;
  revisionId: string;
  source: string;
  title: string;
  revision: number;
  url: string | null;
  language?: string | null;
  mediaType: string;
  metadata: Metadata;
  position: number;
  section: number;
  headingPath: string[];
  page: number | null;
  text: string;
  spans: Span[];
};

/** A revision's own, so that a scheduled price is not filtered by before its day. A draft may have none yet. */
const METADATA = sql`coalesce(r.attributes -> 'metadata', d.metadata)`;
export const PASSAGE_COLUMNS = sql`c.id::float as "chunkId", d.id as "documentId", r.id as "revisionId", d.source,
  r.title || coalesce(' (' || r.qualifier || ')', '') as title, r.number as revision, r.url, r.language, r.media_type as "mediaType", ${METADATA} as metadata,
  c.position, c.section, c.heading_path as "headingPath", c.page, c.text, c.spans`;
export const CHUNKS = sql`chunks c join revisions r on r.id = c.revision_id join documents d on d.id = r.document_id`;

/** A condition on a revision `r` and its document `d`. */
export function inScope({ asOf, audience, filter, exceptDocumentId, language, drafts = [] }: Scope): SQL {
  const inForce = sql`r.in_force @> ${asOf}::timestamptz`;
  const isPublic = sql`d.visibility = 'public' and not r.attributes @> '{"visibility": "internal"}'`;
  const isDraft = sql`r.id = any(${sql.param(drafts)}::uuid[])`;
  const replaced = sql`select document_id from revisions where id = any(${sql.param(drafts)}::uuid[])`;
  const [answers, shown] =
    drafts.length > 0
      ? [
          sql`(${isDraft} or ${inForce} and d.id not in (${replaced}))`,
          sql`(${isPublic} or ${isDraft} and r.attributes @> '{"visibility": "public"}')`,
        ]
      : [inForce, isPublic];
  return sql`${answers}
    ${audience === 'customer' ? sql`and ${shown}` : sql``}
    ${exceptDocumentId ? sql`and d.id <> ${exceptDocumentId}` : sql``}
    ${language ? sql`and split_part(r.language, '-', 1) = ${language}` : sql``}
    ${filter ? sql`and ${filterCondition(filter, METADATA)}` : sql``}`;
}

export const searchable = (scope: Scope): SQL =>
  scope.withCurated ? inScope(scope) : sql`${inScope(scope)} and d.origin <> 'curated'`;

/** `offset 0` keeps this a test on each row in turn, so that the scan beneath keeps its order and stops early. */
export function textInScope(textId: SQL, scope: Scope): SQL {
  return sql`exists (select from ${CHUNKS} where c.search_text_id = ${textId} and ${searchable(scope)} offset 0)`;
}

export const commas = (parts: SQL[]): SQL => sql.join(parts, sql`, `);
