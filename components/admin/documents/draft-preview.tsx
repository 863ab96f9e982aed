import { CalendarClock } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import useSWR from 'swr';
import type { DocumentDetail, RevisionEntry } from '@/lib/helpdesk/index.ts';
import type { Preview } from '@/lib/quality/index.ts';
import { reasonOf } from '../../request.ts';
import { Alert } from '../../ui/alert.tsx';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { useAction } from '../../ui/use-action.ts';
import { api, type Json } from '../api.ts';
import { useMay } from '../session.ts';
import { DateFields, Period } from './dates.tsx';
import { DiffView } from './diff-view.tsx';
import { PreviewResults } from './preview-results.tsx';
import { cautionsOf, objectionTo, Verdict, Working } from './preview-verdict.tsx';

interface Props {
  document: Json<DocumentDetail>;
  draft: Json<RevisionEntry>;
  /** Given what to tell the user, when the draft is no more. */
  onChanged(outcome?: string): Promise<unknown>;
  /** The document was only a draft, and went with it. */
  onGone(): void;
}

const ONCE = { revalidateOnFocus: false, revalidateOnReconnect: false, shouldRetryOnError: false };

/** The one place in the console from which a draft is published. */
export function DraftPreview({ document, draft, onChanged, onGone }: Props): ReactNode {
  const { revision, hash, effectiveFrom, effectiveUntil } = draft;
  const path = `/api/documents/${document.id}`;
  const mayWrite = useMay('documents:write');
  const [dialog, setDialog] = useState<'dates' | 'discard' | 'override'>();
  const { data, error, isValidating, mutate } = useSWR(
    [path, revision, hash, effectiveFrom, effectiveUntil, document.visibility],
    () => api<Preview>('GET', `${path}/preview`),
    ONCE,
  );
  // A preview kept from an earlier visit must not clear the draft, and nor must one of a colleague's newer draft.
  const isWorking = isValidating || (!data && !error);
  const preview = !isWorking && !error && data?.revision === revision ? data : undefined;
  const objection = objectionTo(preview);
  const isOnlyDraft = document.revisions.every(({ state }) => state === 'draft');
  const startsLater = effectiveFrom !== null && new Date(effectiveFrom) > new Date();

  const publish = (): Promise<unknown> =>
    api('POST', `${path}/publish`, { revision }).then(() =>
      onChanged(
        `Revision ${revision} is ${startsLater ? 'scheduled. You can call it off under History' : 'published'}.`,
      ),
    );
  const discard = (): Promise<unknown> =>
    api('DELETE', `${path}/draft`).then(() => (isOnlyDraft ? onGone() : onChanged('The draft is discarded.')));
  const publishing = useAction(publish);
  const onClose = (): void => setDialog(undefined);

  return (
    <div className="space-y-5">
      <Card
        title="Before you publish"
        description={
          <>
            Revision {revision} is a draft. Once published, it holds{!effectiveFrom && ' from then on'}
            <Period {...draft} />.
          </>
        }
      >
        <div className="space-y-3">
          <div role="status" className="text-sm">
            {isWorking ? <Working /> : preview && <Verdict preview={preview} objection={objection} />}
          </div>
          {!isWorking && !preview && (
            <Alert>{error ? reasonOf(error) : 'This document has a newer draft. Reload the page to see it.'}</Alert>
          )}
          {cautionsOf(document, draft).map((caution, index) => (
            <p key={index} className="rounded-lg bg-warning-soft px-3 py-2 text-sm wrap-anywhere text-warning">
              {caution}
            </p>
          ))}
          {publishing.error && <Alert>{publishing.error}</Alert>}
          <div className="flex flex-wrap gap-2">
            {mayWrite && !isWorking && !objection && (
              <Button variant="primary" busy={publishing.pending} onClick={() => publishing.run()}>
                Publish
              </Button>
            )}
            {mayWrite && !isWorking && objection && (
              <Button onClick={() => setDialog('override')}>Publish anyway</Button>
            )}
            {mayWrite && (
              <>
                <Button icon={CalendarClock} onClick={() => setDialog('dates')}>
                  Schedule
                </Button>
                <Button onClick={() => setDialog('discard')}>Discard the draft</Button>
              </>
            )}
            {!isWorking && (
              <Button variant="quiet" onClick={() => mutate()}>
                Preview again
              </Button>
            )}
          </div>
        </div>
      </Card>
      {preview && <PreviewResults preview={preview} />}
      {document.revision !== revision && (
        <Card title="What changed in the text" description={`Against revision ${document.revision}.`}>
          <DiffView documentId={document.id} from={document.revision} to={revision} />
        </Card>
      )}
      {dialog === 'override' && (
        <FormDialog title="Publish anyway?" submit="Publish anyway" danger onClose={onClose} onSubmit={publish}>
          <p>{objection} Customers may get wrong or contradictory answers.</p>
        </FormDialog>
      )}
      {dialog === 'dates' && (
        <FormDialog
          title="When should it hold?"
          submit="Save and preview"
          onClose={onClose}
          onSubmit={(dates) => api('PATCH', `${path}/draft`, dates).then(() => onChanged())}
        >
          <DateFields {...draft} />
          <p className="text-sm text-muted">
            It is previewed for its first day. Once you publish it, it starts by itself on that day.
          </p>
        </FormDialog>
      )}
      {dialog === 'discard' && (
        <FormDialog title="Discard the draft?" submit="Discard" danger onClose={onClose} onSubmit={discard}>
          <p>
            {isOnlyDraft
              ? 'This document was never published, so it is deleted.'
              : 'It is erased, along with earlier drafts. What is published stays as it is.'}
          </p>
        </FormDialog>
      )}
    </div>
  );
}
