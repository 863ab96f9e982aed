import { listByTitle } from '../../../db/queries/rereading.ts';
import { getChunks } from '../../../db/queries/revisions.ts';
import type { Origin } from '../../../db/schema/documents.ts';
import type { IngestContext } from '../context.ts';
import type { ParsedDocument } from './parse.ts';
import { qualifiersOf } from './qualifiers.ts';
import { replaceInPlace } from './replace.ts';
import { withSearchTexts } from './search-texts.ts';

/** A site may give all its pages one title. */
const MAX_NAMESAKES = 200;

/** The document, told from the stored ones of its title. A text that a program names has no folder. */
export async function qualified<Parsed extends ParsedDocument>(
  app: IngestContext,
  { source, origin }: { source: string; origin: Origin },
  parsed: Parsed,
): Promise<Parsed> {
  if (origin === 'text' || origin === 'curated') return parsed;
  const { title, language } = parsed;
  const others = (await listByTitle(app.db, title, app.now(), MAX_NAMESAKES)).filter((one) => one.source !== source);
  const [qualifier] = qualifiersOf(title, [{ source, language }, ...others]);
  return qualifier
    ? { ...parsed, qualifier, chunks: withSearchTexts({ title, language, qualifier }, parsed.chunks) }
    : parsed;
}

/** The first document of a title needed no qualifier until the second came. */
export async function requalify(app: IngestContext, title: string): Promise<void> {
  const namesakes = await listByTitle(app.db, title, app.now(), MAX_NAMESAKES);
  if (namesakes.length < 2) return;
  for (const [index, qualifier] of qualifiersOf(title, namesakes).entries()) {
    const revision = namesakes[index]!;
    if (qualifier === revision.qualifier) continue;
    const chunks = withSearchTexts({ ...revision, qualifier }, await getChunks(app.db, revision.id));
    await replaceInPlace(app, [{ revision, content: { qualifier }, chunks }], {});
  }
}
