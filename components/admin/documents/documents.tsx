import { FolderSync } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { DocumentSummary } from '@/db/queries/documents.ts';
import type { DocumentPage } from '@/lib/ingest/documents.ts';
import { reasonOf } from '../../request.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { type Activity, ActivityList } from './activity-list.tsx';
import { DocumentList } from './document-list.tsx';
import { DropZone } from './drop-zone.tsx';
import type { StaffApi } from './staff-api.ts';

export function Documents({ api, firstPage }: { api: StaffApi; firstPage: DocumentPage }): ReactNode {
  const [{ documents, next }, setPage] = useState(firstPage);
  const [activities, setActivities] = useState<Activity[]>([]);
  const [doomed, setDoomed] = useState<DocumentSummary>();

  function report(activity: Activity): void {
    setActivities((all) => {
      const index = all.findIndex(({ name }) => name === activity.name);
      return index < 0 ? [...all, activity] : all.with(index, activity);
    });
  }

  /** Shows the work's progress and result under its name, then lists the documents afresh. */
  async function track(name: string, doing: string, work: () => Promise<string[]>): Promise<void> {
    report({ name, state: 'working', lines: [doing] });
    try {
      const lines = await work();
      setPage(await api.list());
      report({ name, state: 'done', lines });
    } catch (error) {
      report({ name, state: 'failed', lines: [reasonOf(error)] });
    }
  }

  async function upload(files: File[]): Promise<void> {
    for (const { name } of files) report({ name, state: 'working', lines: ['Waiting…'] });
    for (const file of files) {
      await track(file.name, 'Reading and indexing…', () =>
        api.upload(file).then(({ message, warnings }) => [message, ...warnings]),
      );
    }
  }

  async function syncFolder(): Promise<string[]> {
    const { changed, withdrawn, failures, warnings } = await api.syncFolder();
    for (const { source, error } of failures) report({ name: source, state: 'failed', lines: [error] });
    return [
      `${changed.length} updated, ${withdrawn.length} withdrawn.`,
      ...warnings.map(({ source, message }) => `${source}: ${message}`),
    ];
  }

  function remove({ id, source }: DocumentSummary): void {
    setDoomed(undefined);
    void track(source, 'Deleting…', () => api.remove(id).then(() => ['Deleted.']));
  }

  function showMore(cursor: string): void {
    api.list(cursor).then(
      (more) => setPage({ ...more, documents: [...documents, ...more.documents] }),
      (error) => report({ name: 'Document list', state: 'failed', lines: [reasonOf(error)] }),
    );
  }

  return (
    <div className="space-y-5">
      <div className="flex items-start justify-between gap-4">
        <div>
          <h2 className="text-2xl font-semibold tracking-tight">Documents</h2>
          <p className="mt-1 text-muted">Customers get answers from these and from nothing else.</p>
        </div>
        <Button icon={FolderSync} onClick={() => track('Knowledge base folder', 'Syncing…', syncFolder)}>
          Sync folder
        </Button>
      </div>
      <DropZone onFiles={upload} />
      <ActivityList activities={activities} />
      <DocumentList documents={documents} onDelete={setDoomed} />
      {next && <Button onClick={() => showMore(next)}>Show more</Button>}
      {doomed && (
        <Dialog title={`Delete ${doomed.source}?`} onClose={() => setDoomed(undefined)}>
          <p>It stops answering at once, and all its revisions are erased.</p>
          {doomed.origin === 'folder' && (
            <p className="mt-2 text-muted">
              Remove the file from the knowledge base folder too, or a sync will bring it back.
            </p>
          )}
          <div className="mt-5 flex justify-end gap-2">
            <Button onClick={() => setDoomed(undefined)}>Keep it</Button>
            <Button variant="danger" onClick={() => remove(doomed)}>
              Delete
            </Button>
          </div>
        </Dialog>
      )}
    </div>
  );
}
