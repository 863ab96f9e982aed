import { z } from 'zod';
import { freeBytes, RECOVERY_BYTES } from '../../../db/embedded/disk.ts';
import { countDocuments, findDocument } from '../../../db/queries/documents.ts';
import { deleteFailedJobs, findStoredJob, type StoredJob } from '../../../db/queries/jobs.ts';
import { HIDDEN_KINDS } from '../../../db/schema/documents.ts';
import { type ErrorCode, FootnoteError, type JobControl, numberedName } from '../../common/index.ts';
import { diskFull, submitJob, waitForJob } from '../../platform/index.ts';
import type { IngestContext } from '../context.ts';
import { ingestDocument } from './ingest.ts';
import { assertUsable, type IngestInput, type IngestResult } from './input.ts';

export interface UploadReceipt {
  source: string;
  chunksStored: number;
  totalDocuments: number;
  message: string;
  documentId: string;
  revision: number;
  changed: boolean;
  warnings: string[];
}

const storedOptions = z.object({
  metadata: z.record(z.string(), z.unknown()).optional(),
  visibility: z.enum(['public', 'internal']).optional(),
  effectiveFrom: z.coerce.date().optional(),
  effectiveUntil: z.coerce.date().optional(),
  draft: z.boolean().optional(),
  include: z.array(z.enum(HIDDEN_KINDS)).optional(),
  ifUnrelated: z.enum(['replace', 'refuse']).optional(),
});

const MODELS_WAIT_MS = 45_000;

/** A file is written with its job and with its revision, and each time to the log too. */
const COPIES_WRITTEN = 4;

/** Keeps the last of the disk for conversations, and for the embedded database to recover in. */
async function assertRoomFor({ config }: IngestContext, bytes: number): Promise<void> {
  if (config.DATABASE_URL) return;
  if ((await freeBytes(config.DATA_DIR)) < RECOVERY_BYTES + COPIES_WRITTEN * bytes) throw diskFull();
}

/** Stores the file with its job. From here on it survives a restart. */
export async function queueUpload(app: IngestContext, input: IngestInput): Promise<string> {
  assertUsable(input);
  await assertRoomFor(app, input.bytes.length);
  return submitJob(app, {
    kind: 'upload',
    subject: input.source,
    input: storedOptions.parse(input),
    file: Buffer.from(input.bytes),
  });
}

export async function waitForUpload(app: IngestContext, jobId: string, signal: AbortSignal): Promise<UploadReceipt> {
  const { state, code, error, result } = await waitForJob(app, jobId, signal);
  signal.throwIfAborted();
  if (state === 'failed') throw new FootnoteError(code as ErrorCode, error!);
  return result as UploadReceipt;
}

/** Settles an upload that was refused as unrelated: the stored document stays, or is replaced, or gets this one beside it. */
export async function settleNameClash(
  app: IngestContext,
  jobId: string,
  keep: 'old' | 'new' | 'both',
): Promise<{ jobId: string | null; source: string }> {
  const job = await findStoredJob(app.db, jobId);
  if (job?.code !== 'unrelated' || !job.file)
    throw new FootnoteError('not_found', 'No upload with that id is waiting for a choice.');
  let source = job.subject;
  for (let count = 2; keep === 'both' && (await findDocument(app.db, app.now(), { source })); count++)
    source = numberedName(job.subject, count);
  const input = { ...storedOptions.parse(job.input), ifUnrelated: keep === 'new' ? 'replace' : 'refuse' } as const;
  const queued =
    keep === 'old' ? null : await queueUpload(app, { ...input, source, origin: 'upload', bytes: job.file });
  await deleteFailedJobs(app.db, { id: jobId });
  return { jobId: queued, source };
}

/** The first document in another language is well searchable only with the multilingual models, so it waits a while for them. */
export async function ingestAndSettle(
  app: IngestContext,
  input: IngestInput,
  control: JobControl = {},
): Promise<IngestResult> {
  const result = await ingestDocument(app, input, control);
  if (!result.modelJobId) return result;
  const signals = [AbortSignal.timeout(MODELS_WAIT_MS), ...(control.signal ? [control.signal] : [])];
  const { state, error } = await waitForJob(app, result.modelJobId, AbortSignal.any(signals));
  if (state === 'done') return result;
  const news = error ? `could not be set up. ${error}` : 'are being set up in the background.';
  return { ...result, warnings: [...result.warnings, `The models for other languages than English ${news}`] };
}

export async function runUpload(app: IngestContext, job: StoredJob, control: JobControl): Promise<UploadReceipt> {
  const options = storedOptions.parse(job.input);
  const input = {
    ...options,
    source: job.subject,
    origin: 'upload',
    bytes: job.file!,
    receivedAt: job.createdAt,
  } as const;
  const { documentId, revision, chunkCount, changed, warnings } = await ingestAndSettle(app, input, control);
  const stored = `Stored ${chunkCount} ${chunkCount === 1 ? 'passage' : 'passages'} as ${options.draft ? 'draft ' : ''}revision ${revision}.`;
  return {
    source: job.subject,
    chunksStored: chunkCount,
    totalDocuments: await countDocuments(app.db, app.now()),
    message: changed ? stored : `Unchanged since revision ${revision}.`,
    documentId,
    revision,
    changed,
    warnings,
  };
}
