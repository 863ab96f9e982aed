// What `ask` and `ingest` do when no server runs. It is slow to load, so they import it only then.
import { getFolderFiles } from '../db/queries/documents.ts';
import { putSetting } from '../db/queries/settings.ts';
import { type Answer, ask } from '../lib/answer/answer.ts';
import { validate } from '../lib/api/http/input.ts';
import { questionSchema } from '../lib/api/http/question.ts';
import type { OnProgress } from '../lib/common/progress.ts';
import { ingestDocument } from '../lib/knowledge/ingest/ingest.ts';
import { describeSync, syncFolderAtStart } from '../lib/knowledge/ingest/sync-folder.ts';
import type { UploadReceipt } from '../lib/knowledge/ingest/upload.ts';
import { readInstant } from '../lib/platform/settings/instant.ts';
import type { Footnote } from '../lib/runtime/footnote.ts';
import { printable } from './terminal.ts';

export type Options = { visibility?: 'internal'; draft?: boolean };
export type Stored = Pick<UploadReceipt, 'documentId' | 'revision' | 'chunksStored' | 'changed' | 'warnings'>;

export type Ingester = (
  file: Options & { source: string; bytes: Buffer<ArrayBuffer> },
  onProgress: (done: number, total: number) => void,
) => Promise<Stored>;

const hasReadFolder = async (app: Footnote): Promise<boolean> => (await getFolderFiles(app.db)).size > 0;

/** A new database first gets the documents that `start` would give it. */
export async function askHere(app: Footnote, asked: unknown, onProgress: OnProgress): Promise<Answer> {
  const input = validate(questionSchema, asked);
  const asOf = await readInstant(app, 'asOf', input.asOf, 'last');
  const report = !(await hasReadFolder(app)) && (await syncFolderAtStart(app, onProgress));
  if (report) console.error(printable(describeSync(report)));
  return (await ask(app, { ...input, asOf })).answer;
}

export async function ingesterHere(app: Footnote): Promise<Ingester> {
  const isNew = !(await hasReadFolder(app));
  return async (file, onProgress) => {
    const result = await ingestDocument(app, { ...file, origin: 'upload' }, { onProgress });
    // Someone who begins with their own documents must not get the sample shop's answers among them later.
    if (isNew) await putSetting(app.db, 'hasOwnFolder', true);
    const { documentId, revision, chunkCount: chunksStored, changed, warnings } = result;
    return { documentId, revision, chunksStored, changed, warnings };
  };
}
