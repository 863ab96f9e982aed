import { isDeepStrictEqual } from 'node:util';
import { type DocumentSummary, findDocument, listParts } from '../../../db/queries/documents.ts';
import { listRevisions, type RevisionSummary } from '../../../db/queries/revisions.ts';
import { ZIP_MEDIA_TYPE } from '../../../db/schema/documents.ts';
import { FootnoteError, isFootnoteError, type JobControl, sum } from '../../common/index.ts';
import { isEnglishTag } from '../../language/index.ts';
import type { IngestContext } from '../context.ts';
import type { ArchivedFile } from '../readers/archive.ts';
import { languageState } from '../search/languages.ts';
import { followLanguages } from '../search/reembed.ts';
import { assertUsable, hashContent, type IngestInput, type IngestResult, sourceOfRecord } from './input.ts';
import { qualified, requalify } from './namesakes.ts';
import type { ParsedDocument, ParsedFile } from './parse.ts';
import { readFile } from './read-file.ts';
import { findRepeated, isReadAlike, resultOf, storeRevisions, type Submission } from './store.ts';
import { checkRelated } from './unrelated.ts';

const MAX_WARNINGS = 50;

/** The one way in for every document. The old revision answers until the new one is whole. */
export async function ingestDocument(
  app: IngestContext,
  sent: IngestInput,
  control: JobControl = {},
): Promise<IngestResult> {
  assertUsable(sent);
  const hash = hashContent(sent.bytes, sent.title);
  const existing = await findDocument(app.db, app.now(), { source: sent.source });
  const revisions = existing ? await listRevisions(app.db, existing.id) : [];
  const given = { ...sent, include: sent.include ?? revisions[0]?.reading.include };
  const repeated = existing && findRepeated(revisions, given, hash);
  if (repeated && isReadAlike(repeated, given) && !(await bringsAttributes(app, given, existing, repeated)))
    return resultOf(repeated, false);

  const { source: name, bytes, title, url, charset, include, origin } = given;
  const file = { name, bytes, title, url, charset, include, isText: origin === 'text' || origin === 'curated' };
  const read = await readFile(app, file, control);
  const fresh = 'archived' in read ? listingOf(name, read.archived) : read.parsed;
  const warnings = repeated ? [] : await checkRelated(app, given, existing, fresh);
  // Staff have not seen what an unrelated file hides.
  if (warnings.length > 0 && !sent.include && include?.length)
    return ingestDocument(app, { ...sent, include: [] }, control);
  // New parts of an internal ZIP or catalogue are internal too.
  const inherited = {
    ...given,
    visibility: given.visibility ?? existing?.visibility,
    metadata: given.metadata ?? existing?.metadata,
  };
  const result =
    'archived' in read
      ? await ingestArchive(app, inherited, sent.include, hash, read.archived, control)
      : await ingestParsed(app, read.parsed.records ? inherited : given, hash, read.parsed, control);
  return { ...result, warnings: [...warnings, ...result.warnings] };
}

async function ingestParsed(
  app: IngestContext,
  input: IngestInput,
  hash: string,
  parsed: ParsedFile,
  control: JobControl,
): Promise<IngestResult> {
  // A web page's bytes change with every advert and token, so it is compared by what it says.
  const submissions = parsed.records
    ? catalogue(input, hash, parsed)
    : [
        {
          input,
          hash: input.url ? hashContent(parsed.text, parsed.title) : hash,
          parsed: await qualified(app, input, parsed),
        },
      ];
  const result = await storeRevisions(app, submissions, control);
  if (input.origin === 'curated') return result;
  // The document is stored, so nothing after this may pass for its failure.
  if (input.origin !== 'text')
    await requalify(app, parsed.title).catch((err) =>
      app.log.warn({ err }, 'Documents of one title were not told apart.'),
    );
  const isEnglish = submissions.every((one) => isEnglishTag(one.parsed.language));
  return isEnglish || (await languageState(app)).multilingual
    ? result
    : { ...result, modelJobId: await followLanguages(app) };
}

const listingOf = (title: string, files: ArchivedFile[]): ParsedDocument => ({
  title,
  mediaType: ZIP_MEDIA_TYPE,
  text: files.map(({ name }) => name).join('\n'),
  warnings: [],
  chunks: [],
});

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
  const submissions = records.map(({ key, metadata, url, ...parsed }): Submission => {
    const bytes = Buffer.from(JSON.stringify(metadata));
    const part = { source: sourceOfRecord(input.source, key), partOf: input.source, url: url ?? input.url };
    const record = { ...input, ...part, bytes, metadata: { ...input.metadata, ...metadata } };
    return { input: record, hash: hashContent(bytes, parsed.text), parsed };
  });
  const parts = {
    sources: new Set(submissions.map(({ input }) => input.source)),
    chunkCount: sum(records.map(({ chunks }) => chunks.length)),
  };
  return [...submissions, { input, hash, parsed: file, parts }];
}

/** Each file is a document, which keeps its own choice of hidden content unless `include` is given. One that cannot be used is a warning, unless none can. */
async function ingestArchive(
  app: IngestContext,
  input: IngestInput,
  include: IngestInput['include'],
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
      const part = { ...input, source, partOf: input.source, bytes, include, title: undefined, url: undefined };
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
  const parsed = { ...listingOf(input.source, files), warnings: [...warnings.slice(0, MAX_WARNINGS), ...unlisted] };
  const parts = { sources, chunkCount: sum(results.map(({ chunkCount }) => chunkCount)) };
  const result = await storeRevisions(app, [{ input, hash, parsed, parts }], {});
  const { modelJobId } = results.find((one) => one.modelJobId) ?? {};
  return { ...result, embedded: sum(results.map(({ embedded }) => embedded)), modelJobId };
}
