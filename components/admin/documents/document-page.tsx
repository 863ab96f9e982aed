'use client';

import { Eye, Pencil, Trash2 } from 'lucide-react';
import Link from 'next/link';
import { useParams, useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import type { DocumentDetail } from '@/lib/helpdesk/index.ts';
import type { Editable } from '@/lib/knowledge/index.ts';
import { hasStatus } from '../../request.ts';
import { Alert } from '../../ui/alert.tsx';
import { Button } from '../../ui/button.tsx';
import { Select } from '../../ui/field.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { Tabs } from '../../ui/tabs.tsx';
import { useAction } from '../../ui/use-action.ts';
import { api, type Json, useApi, withQuery } from '../api.ts';
import { Loaded } from '../loaded.tsx';
import { Page } from '../page.tsx';
import { useMay } from '../session.ts';
import { DocumentBadges } from './badges.tsx';
import { Passages, ReadText } from './contents.tsx';
import { DeleteDialog } from './delete-dialog.tsx';
import { DraftPreview } from './draft-preview.tsx';
import { Editor } from './editor.tsx';
import { HiddenContent } from './hidden-content.tsx';
import { History } from './history.tsx';
import { timesCited, VISIBILITIES } from './wording.ts';

interface Props {
  document: Json<DocumentDetail>;
  reread(): Promise<unknown>;
}

const BACK = { href: '/admin/documents', label: 'Documents' };
const VIEWS = { text: 'Text', passages: 'Passages', history: 'History' };

export function DocumentPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  // A long document is megabytes, so it is read again only after a change.
  const detail = useApi<DocumentDetail>(`/api/documents/${id}`, { revalidateOnFocus: false });
  if (hasStatus(detail.error, 404)) {
    return (
      <Page title="No such document" description="It may have been deleted." back={BACK}>
        {null}
      </Page>
    );
  }
  if (detail.data) return <DocumentView key={id} document={detail.data} reread={() => detail.mutate()} />;
  return (
    <Page title="Document" back={BACK}>
      <Loaded from={detail}>{() => null}</Loaded>
    </Page>
  );
}

function DocumentView({ document, reread }: Props): ReactNode {
  const { id, title, source, revision, citations, visibility, origin, whyNotEditable } = document;
  const path = `/api/documents/${id}`;
  const router = useRouter();
  const mayWrite = useMay('documents:write') && origin !== 'curated';
  const [dialog, setDialog] = useState<'visibility' | 'delete'>();
  const [editable, setEditable] = useState<Editable>();
  const edit = useAction(() => api<Editable>('GET', `${path}/draft`).then(setEditable));
  const close = (): void => setDialog(undefined);
  const leave = (): void => router.push(BACK.href);

  return (
    <Page
      title={title}
      back={BACK}
      description={
        <div className="flex flex-wrap items-center gap-2 text-sm">
          <span>
            {source} · revision {revision} · {timesCited(citations)}
          </span>
          <DocumentBadges document={document} />
        </div>
      }
      actions={
        mayWrite &&
        !editable && (
          <>
            {!whyNotEditable && (
              <Button icon={Pencil} busy={edit.pending} onClick={() => edit.run()}>
                Edit
              </Button>
            )}
            <Button icon={Eye} onClick={() => setDialog('visibility')}>
              Visibility
            </Button>
            <Button icon={Trash2} onClick={() => setDialog('delete')}>
              Delete
            </Button>
          </>
        )
      }
    >
      {edit.error && <Alert>{edit.error}</Alert>}
      <Notices document={document} />
      {!editable && <HiddenContent documentId={id} found={document.hidden} onChanged={reread} />}
      {editable ? (
        <Editor
          document={document}
          editable={editable}
          onSaved={() => reread().then(() => setEditable(undefined))}
          onCancel={() => setEditable(undefined)}
        />
      ) : (
        <Views document={document} reread={reread} onGone={leave} />
      )}
      {dialog === 'visibility' && (
        <FormDialog
          title="Visibility"
          submit="Save"
          onClose={close}
          onSubmit={(values) => api('PATCH', path, values).then(reread)}
        >
          <Select
            label="Who it is for"
            hint="This takes effect at once, and holds for a draft too. A staff-only document helps agents draft replies, and never reaches a customer's answer."
            name="visibility"
            options={VISIBILITIES}
            defaultValue={visibility}
          />
        </FormDialog>
      )}
      {dialog === 'delete' && <DeleteDialog document={document} onDeleted={leave} onClose={close} />}
    </Page>
  );
}

function Notices({ document }: Pick<Props, 'document'>): ReactNode {
  const { warnings, whyNotEditable, origin, source, partOf } = document;
  const [href, label] =
    origin === 'curated'
      ? ['/admin/gaps', 'Open Gaps']
      : [withQuery(BACK.href, { query: partOf ?? source }), 'List the parts'];
  return (
    <>
      {whyNotEditable && (
        <p className="rounded-lg bg-sunken px-3 py-2 text-sm wrap-anywhere">
          {whyNotEditable}{' '}
          <Link prefetch={false} href={href} className="link">
            {label}
          </Link>
        </p>
      )}
      {warnings.length > 0 && (
        <ul aria-label="Warnings" className="space-y-1 rounded-lg bg-warning-soft px-3 py-2 text-sm text-warning">
          {warnings.map((warning, index) => (
            <li key={index} className="wrap-anywhere">
              {warning}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

function Views({ document, reread, onGone }: Props & { onGone(): void }): ReactNode {
  const { revision, revisions, draftRevision, text, chunks } = document;
  const draft = revisions.find((entry) => entry.revision === draftRevision);
  const [chosen, setView] = useState<keyof typeof VIEWS | 'draft'>('draft');
  const [news, setNews] = useState('');
  const view = chosen === 'draft' && !draft ? 'text' : chosen;
  const options: Record<string, string> = draft ? { draft: 'Draft', ...VIEWS } : VIEWS;
  return (
    <>
      <p role="status" className="rounded-lg bg-accent-soft px-3 py-2 text-sm empty:sr-only">
        {draft ? null : news || null}
      </p>
      <Tabs label="View" options={options} value={view} onChange={(name) => setView(name as typeof chosen)} />
      {draft && (
        // Hidden rather than removed, since a preview takes a while to work out.
        <div hidden={view !== 'draft'}>
          <DraftPreview
            key={draft.hash}
            document={document}
            draft={draft}
            onChanged={(outcome = '') => reread().then(() => setNews(outcome))}
            onGone={onGone}
          />
        </div>
      )}
      {view === 'text' && <ReadText key={revision} text={text} />}
      {view === 'passages' && <Passages key={revision} chunks={chunks} />}
      {view === 'history' && <History document={document} onChanged={() => reread().then(() => setNews(''))} />}
    </>
  );
}
