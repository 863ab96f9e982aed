import { isDeepStrictEqual } from 'node:util';
import { type DocumentSummary, findDocument, listParts } from '../../../db/queries/documents.ts';
import { listRevisions, type RevisionSummary } from '../../../db/queries/revisions.ts';
import { FootnoteError, isFootnoteError, type JobControl, sum, truncate } from '../../common/index.ts';
import type { IngestContext } from '../context.ts';
import type { ArchivedFile } from '../readers/archive.ts';
import { assertUsable, hashContent, type IngestInput, type IngestResult } from './input.ts';
import type { ParsedFile } from './parse.ts';
import { readFile } from './read-file.ts';
import { findRepeated, resultOf, storeRevisions, type Submission } from './store.ts';

const MAX_KEY_LENGTH = 120;
const MAX_WARNINGS = 50;

/** The one way in for every document. The old revision answers until the new one is whole. */
export async function ingestDocument(
  app: IngestContext,
  given: IngestInput,
  control: JobControl = {},
): Promise<IngestResult> {
  assertUsable(given);
  const hash = hashContent(given.bytes, given.title);
  const existing = await findDocument(app.db, app.now(), { source: given.source });
  const repeated = existing && findRepeated(await listRevisions(app.db, existing.id), given, hash);
  if (repeated && !(await bringsAttributes(app, given, existing, repeated))) return resultOf(repeated, false);

  const { source: name, bytes, title, url, charset, origin } = given;
  const file = { name, bytes, title, url, charset, isText: origin === 'text' || origin === 'curated' };
  const read = await readFile(app, file, control);
  // New parts of an internal ZIP or catalogue are internal too.
  const inherited = {
    ...given,
    visibility: given.visibility ?? existing?.visibility,
    metadata: given.metadata ?? existing?.metadata,
  };
  if ('archived' in read) return ingestArchive(app, inherited, hash, read.archived, control);

  const { parsed } = read;
  if (parsed.records) return storeRevisions(app, catalogue(inherited, hash, parsed), control);
  // A web page's bytes change with every advert and token, so it is compared by what it says.
  return storeRevisions(
    app,
    [{ input: given, hash: url ? hashContent(parsed.text, parsed.title) : hash, parsed }],
    control,
  );
}

/** Whether the metadata or the audience sent with a file could differ from what the document or its parts have. */
async function bringsAttributes(
  app: IngestContext,
  given: IngestInput,
  document: DocumentSummary,
  { attributes }: RevisionSummary,
): Promise<boolean> {
  const sent = (['metadata', 'visibility'] as const).filter((name) => given[name]);
  if (sent.some((name) => [document, attributes].some((own) => !isDeepStrictEqual(given[name], own[name]))))
    return true;
  return sent.length > 0 && (await listParts(app.db, given.source)).length > 0;
}

/** Each record is a document with its columns as metadata. The file comes last, and holds no chunks itself. */
function catalogue(input: IngestInput, hash: string, { records = [], ...file }: ParsedFile): Submission[] {
  const submissions = records.map(({ key, metadata, ...parsed }): Submission => {
    const bytes = Buffer.from(JSON.stringify(metadata));
    const name = key.length > MAX_KEY_LENGTH ? `${truncate(key, MAX_KEY_LENGTH)}~${hashContent(key).slice(0, 8)}` : key;
    const source = `${input.source}#${name}`;
    const record = { ...input, source, partOf: input.source, bytes, metadata: { ...input.metadata, ...metadata } };
    return { input: record, hash: hashContent(bytes, parsed.text), parsed };
  });
  const parts = {
    sources: new Set(submissions.map(({ input }) => input.source)),
    chunkCount: sum(records.map(({ chunks }) => chunks.length)),
  };
  return [...submissions, { input, hash, parsed: file, parts }];
}

/** Each file is a document. One that cannot be used is a warning, unless none can. */
async function ingestArchive(
  app: IngestContext,
  input: IngestInput,
  hash: string,
  files: ArchivedFile[],
  { signal, onProgress }: JobControl,
): Promise<IngestResult> {
  const results: IngestResult[] = [];
  const warnings: string[] = [];
  const sources = new Set<string>();
  let refusal: FootnoteError | undefined;
  for (const { name, bytes } of files) {
    signal?.throwIfAborted();
    const source = `${input.source}/${name}`;
    sources.add(source);
    try {
      const part = { ...input, source, partOf: input.source, bytes, title: undefined, url: undefined };
      results.push(await ingestDocument(app, part, { signal }));
      warnings.push(...results.at(-1)!.warnings.map((warning) => `${name}: ${warning}`));
    } catch (error) {
      if (!isFootnoteError(error) || error.status >= 500) throw error;
      const named = new FootnoteError(error.code, `${name}: ${error.message}`);
      refusal ??= named;
      warnings.push(`Skipped ${named.message}`);
    }
    onProgress?.(sources.size, files.length);
  }
  if (results.length === 0) throw refusal;

  const unlisted = warnings.length > MAX_WARNINGS ? [`And ${warnings.length - MAX_WARNINGS} more warnings.`] : [];
  const text = files.map(({ name }) => name).join('\n');
  const parsed = {
    title: input.source,
    mediaType: 'application/zip',
    text,
    warnings: [...warnings.slice(0, MAX_WARNINGS), ...unlisted],
    chunks: [],
  };
  const parts = { sources, chunkCount: sum(results.map(({ chunkCount }) => chunkCount)) };
  const result = await storeRevisions(app, [{ input, hash, parsed, parts }], {});
  return { ...result, embedded: sum(results.map(({ embedded }) => embedded)) };
}
