import { countDocuments } from '../../db/queries/documents.ts';
import type { Footnote } from '../app/footnote.ts';
import { ingestDocument, type IngestInput } from './ingest.ts';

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

export async function uploadDocument(app: Footnote, input: IngestInput): Promise<UploadReceipt> {
  const { documentId, revision, chunkCount, changed, warnings } = await ingestDocument(app, input);
  const stored = `Stored ${chunkCount} ${chunkCount === 1 ? 'passage' : 'passages'} as ${input.draft ? 'draft ' : ''}revision ${revision}.`;
  return {
    source: input.source,
    chunksStored: chunkCount,
    totalDocuments: await countDocuments(app.db),
    message: changed ? stored : `Unchanged since revision ${revision}.`,
    documentId,
    revision,
    changed,
    warnings,
  };
}
