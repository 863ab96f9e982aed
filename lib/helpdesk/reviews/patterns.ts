import { randomUUID } from 'node:crypto';
import {
  countPatterns,
  deletePattern,
  findPattern,
  insertPatterns,
  listPatterns,
  type NewPattern,
  type Pattern,
  type PatternFields,
  updatePattern,
} from '../../../db/queries/patterns.ts';
import { getSetting, putSettingOnce } from '../../../db/queries/settings.ts';
import { FootnoteError } from '../../common/index.ts';
import type { ModelsContext } from '../../models/index.ts';
import { embedPattern } from './likeness.ts';
import { STARTER_PATTERNS } from './starter-patterns.ts';

/** A review compares its text with every one. */
const MAX_PATTERNS = 1000;
const SEEDED_KEY = 'patternsSeeded';

async function toRow(app: ModelsContext, fields: PatternFields): Promise<NewPattern> {
  return { ...fields, ...(await embedPattern(app.relevance, fields)), createdAt: app.now(), updatedAt: app.now() };
}

function existing(pattern: Pattern | undefined): Pattern {
  if (pattern) return pattern;
  throw new FootnoteError('not_found', 'That mistake is not in the list. It may have been deleted.');
}

/** Adds the starter patterns at the library's first use, and never again: one that staff delete stays deleted. */
export async function seedPatterns(app: ModelsContext): Promise<void> {
  if (await getSetting(app.db, SEEDED_KEY)) return;
  const rows = await Promise.all(STARTER_PATTERNS.map((fields) => toRow(app, fields)));
  const claim = `by ${randomUUID()}`;
  await app.db.transaction(async (tx) => {
    if ((await putSettingOnce(tx, SEEDED_KEY, claim)) === claim) await insertPatterns(tx, rows);
  });
}

export async function createPattern(app: ModelsContext, fields: PatternFields): Promise<Pattern> {
  await seedPatterns(app);
  if ((await countPatterns(app.db)) >= MAX_PATTERNS)
    throw new FootnoteError('conflict', 'The list holds at most 1,000 mistakes. Delete one first.');
  return (await insertPatterns(app.db, [await toRow(app, fields)]))[0]!;
}

export async function getPattern(app: ModelsContext, id: string): Promise<Pattern> {
  return existing(await findPattern(app.db, id));
}

export async function changePattern(app: ModelsContext, id: string, changes: Partial<PatternFields>): Promise<Pattern> {
  const vectors = await embedPattern(app.relevance, { ...(await getPattern(app, id)), ...changes });
  return existing(await updatePattern(app.db, id, { ...changes, ...vectors, updatedAt: app.now() }));
}

export async function removePattern(app: ModelsContext, id: string): Promise<Pattern> {
  return existing(await deletePattern(app.db, id));
}

export async function pageOfPatterns(
  app: ModelsContext,
  limit: number,
  after?: number,
): ReturnType<typeof listPatterns> {
  await seedPatterns(app);
  return listPatterns(app.db, limit, after);
}
