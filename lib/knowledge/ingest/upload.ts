import { z } from 'zod';
import { freeBytes, RECOVERY_BYTES } from '../../../db/embedded/disk.ts';
import { countDocuments } from '../../../db/queries/documents.ts';
import type { StoredJob } from '../../../db/queries/jobs.ts';
import { type ErrorCode, FootnoteError, type JobControl } from '../../common/index.ts';
import { diskFull, submitJob, waitForJob } from '../../platform/index.ts';
import type { IngestContext } from '../context.ts';
import { ingestDocument } from './ingest.ts';
import { assertUsable, type IngestInput } from './input.ts';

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
});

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

export async function runUpload(app: IngestContext, job: StoredJob, control: JobControl): Promise<UploadReceipt> {
  const options = storedOptions.parse(job.input);
  const input = {
    ...options,
    source: job.subject,
    origin: 'upload',
    bytes: job.file!,
    receivedAt: job.createdAt,
  } as const;
  const { documentId, revision, chunkCount, changed, warnings } = await ingestDocument(app, input, control);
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
