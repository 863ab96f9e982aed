'use client';

import { FolderSync, Globe, PenLine } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import type { Site } from '@/db/queries/sites.ts';
import type { ListedDocument } from '@/lib/helpdesk/index.ts';
import type { SyncReport } from '@/lib/knowledge/index.ts';
import { Alert } from '../../ui/alert.tsx';
import { Button } from '../../ui/button.tsx';
import { Empty } from '../../ui/empty.tsx';
import { Input } from '../../ui/field.tsx';
import { Tabs } from '../../ui/tabs.tsx';
import { useAction } from '../../ui/use-action.ts';
import { api, useApi, usePages, withQuery } from '../api.ts';
import { Loaded } from '../loaded.tsx';
import { Page } from '../page.tsx';
import { useMay } from '../session.ts';
import { Activity } from './activity.tsx';
import { DocumentList } from './document-list.tsx';
import { NewTextDialog } from './new-text.tsx';
import { SiteDialog } from './site-dialog.tsx';
import { Sites } from './sites.tsx';
import { Uploader } from './uploader.tsx';
import { useJobs } from './use-jobs.ts';

const VIEWS = { current: 'Current', drafts: 'Drafts', all: 'With withdrawn' };

export function Documents(): ReactNode {
  const mayWrite = useMay('documents:write');
  const [query, setQuery] = useState(useSearchParams().get('query') ?? '');
  const [view, setView] = useState<keyof typeof VIEWS>('current');
  const [dialog, setDialog] = useState<'site' | 'text'>();
  const [synced, setSynced] = useState<SyncReport>();

  const which = { limit: 50, query: query.trim(), onlyDrafts: view === 'drafts', includeWithdrawn: view === 'all' };
  const documents = usePages<ListedDocument>(withQuery('/api/documents', which), 'documents');
  const sites = usePages<Site>('/api/crawls', 'sites');
  const hasOwnFolder = useApi<{ hasOwnFolder: boolean }>('/api/sample').data?.hasOwnFolder;
  const jobs = useJobs(documents.mutate);
  const reread = (): Promise<unknown> => Promise.all([documents.mutate(), sites.mutate(), jobs.reread()]);
  const sync = useAction(() => api<SyncReport>('POST', '/admin/ingest').then(setSynced).then(reread));

  return (
    <Page
      title="Documents"
      description="Customers get answers from these and from nothing else."
      actions={
        mayWrite && (
          <>
            {hasOwnFolder && (
              <Button icon={FolderSync} busy={sync.pending} onClick={() => sync.run()}>
                Sync folder
              </Button>
            )}
            <Button icon={Globe} onClick={() => setDialog('site')}>
              Add a site
            </Button>
            <Button icon={PenLine} onClick={() => setDialog('text')}>
              Write a text
            </Button>
          </>
        )
      }
    >
      {sync.error ? <Alert>{sync.error}</Alert> : synced && <SyncOutcome report={synced} />}
      {mayWrite && <Uploader onQueued={jobs.reread} />}
      <Activity jobs={jobs} />
      <Sites sites={sites} onChanged={reread} />
      <div className="flex flex-wrap items-center gap-3">
        <Input
          label="Search by title or file name"
          hideLabel
          type="search"
          placeholder="Search by title or file name"
          maxLength={600}
          className="flex-1 basis-56"
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
        <Tabs label="Which to show" options={VIEWS} value={view} onChange={(name) => setView(name)} />
      </div>
      <Loaded from={documents} empty={<NoDocuments isSearch={which.query !== ''} onlyDrafts={which.onlyDrafts} />}>
        {(rows) => <DocumentList documents={rows} onChanged={documents.mutate} />}
      </Loaded>
      {dialog === 'site' && <SiteDialog onAdded={reread} onClose={() => setDialog(undefined)} />}
      {dialog === 'text' && <NewTextDialog onClose={() => setDialog(undefined)} />}
    </Page>
  );
}

function NoDocuments({ isSearch, onlyDrafts }: { isSearch: boolean; onlyDrafts: boolean }): ReactNode {
  if (isSearch) return <Empty title="No document has that name">Try fewer words.</Empty>;
  if (onlyDrafts) return <Empty title="No draft is waiting">Editing a document makes one.</Empty>;
  return <Empty title="No documents yet">Until there is one, every question gets the fallback message.</Empty>;
}

function SyncOutcome({ report: { changed, withdrawn, warnings, failures } }: { report: SyncReport }): ReactNode {
  return (
    <div role="status" className="space-y-2 text-sm wrap-anywhere">
      <p>
        The folder is synced: {changed.length} updated, {withdrawn.length} withdrawn.
      </p>
      {warnings.map(({ source, message }, index) => (
        <p key={index} className="text-muted">
          {source}: {message}
        </p>
      ))}
      {failures.map(({ source, error }) => (
        <Alert key={source}>
          {source}: {error}
        </Alert>
      ))}
    </div>
  );
}
