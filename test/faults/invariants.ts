import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { cp, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openDatabase } from '../../db/database.ts';

/** Each finds the rows that break a rule, in one statement, so that it also holds while others write. */
const BROKEN = {
  'a document has no revision':
    'select from documents d where not exists (select from revisions where document_id = d.id)',
  'a revision lacks chunks':
    'select from revisions r where chunk_count <> (select count(*) from chunks where revision_id = r.id)',
  'a revision was left unpublished': "select from revisions where state = 'draft'",
  'two revisions are in force at once':
    'select from revisions a join revisions b on a.document_id = b.document_id and a.id < b.id and a.in_force && b.in_force',
  'a chunk has no vector':
    'select from chunks c where not exists (select from embeddings where search_text_id = c.search_text_id)',
  'the postings disagree with the texts': `
    select from (select id, unnest(terms) as term from search_texts) t
    full join postings p on p.search_text_id = t.id and p.term = t.term where t.id is null or p.term is null`,
  'the term counts disagree with the texts': `
    select from (select term, count(*) from search_texts, unnest(terms) term group by term) t
    full join terms using (term) where t.count is distinct from terms.text_count`,
  'the keyword totals disagree with the texts': `
    select from (select count(*), coalesce(sum(length), 0) as length from search_texts) t left join keyword_totals on true
    where (t.count, t.length) <> (coalesce(text_count, 0), coalesce(total_length, 0))`,
  'a question lacks its answer': `
    select from messages where status <> 'handoff' group by conversation_id
    having count(*) filter (where role = 'user') <> count(*) filter (where role = 'assistant')`,
};

export async function brokenRules({ query }) {
  const broken = [];
  for (const [rule, statement] of Object.entries(BROKEN)) if ((await query(statement)).rows.length) broken.push(rule);
  return broken;
}

/** The embedded database can be opened only while its server is stopped. */
export async function withDatabase({ DATABASE_URL: url, DATA_DIR: folder }, work) {
  const connection = await openDatabase(url ? { url } : { folder }, () => {});
  return work(connection).finally(connection.close);
}

export async function assertSound(settings) {
  assert.deepEqual(await withDatabase(settings, brokenRules), []);
}

/** Checks a killed embedded database on a copy, so that recovering the folder itself is left to the server. */
export async function assertCopySound({ DATA_DIR }) {
  if (!existsSync(join(DATA_DIR, 'postgres'))) return;
  const copy = await mkdtemp(join(tmpdir(), 'footnote-copy-'));
  try {
    await cp(join(DATA_DIR, 'postgres'), join(copy, 'postgres'), { recursive: true });
    await assertSound({ DATA_DIR: copy });
  } finally {
    await rm(copy, { recursive: true });
  }
}
