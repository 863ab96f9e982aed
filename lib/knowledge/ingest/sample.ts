import { listFolderDocuments, type NamedDocument } from '../../../db/queries/documents.ts';
import { getSetting } from '../../../db/queries/settings.ts';
import type { PlatformContext } from '../../platform/index.ts';
import { deleteDocument } from './publish.ts';

/** The shipped shop's documents that still answer. A database that has followed a company's own folder has none. */
export async function listSampleDocuments(app: PlatformContext): Promise<NamedDocument[]> {
  const hasOwnFolder = app.config.KNOWLEDGE_BASE_DIR !== undefined || (await getSetting(app.db, 'hasOwnFolder'));
  return hasOwnFolder ? [] : listFolderDocuments(app.db, app.now());
}

/** A later start does not bring it back. */
export async function removeSample(app: PlatformContext): Promise<void> {
  for (const { id } of await listSampleDocuments(app)) await deleteDocument(app, id);
}
