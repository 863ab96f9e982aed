import { type ReactNode, useState } from 'react';
import type { DocumentDetail, RevisionEntry } from '@/lib/helpdesk/index.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { Select } from '../../ui/field.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { Row, Rows } from '../../ui/rows.tsx';
import { api, type Json } from '../api.ts';
import { useMay } from '../session.ts';
import { When } from '../when.tsx';
import { Period } from './dates.tsx';
import { DiffView } from './diff-view.tsx';
import { counted } from './wording.ts';

interface Props {
  document: Json<DocumentDetail>;
  onChanged(): unknown;
}

type Standing = 'Live' | 'Scheduled' | 'Draft' | 'Replaced draft' | 'Withdrawn' | 'Earlier';

function standingOf(document: Json<DocumentDetail>, entry: Json<RevisionEntry>): Standing {
  const { revision, state, effectiveFrom } = entry;
  if (document.state === 'live' && revision === document.revision) return 'Live';
  if (state === 'draft') return revision === document.draftRevision ? 'Draft' : 'Replaced draft';
  if (state === 'withdrawn') return 'Withdrawn';
  return effectiveFrom && new Date(effectiveFrom) > new Date() ? 'Scheduled' : 'Earlier';
}

export function History({ document, onChanged }: Props): ReactNode {
  const { id, revisions } = document;
  const mayWrite = useMay('documents:write') && document.origin !== 'curated';
  const [open, setOpen] = useState<{ to: 'publish' | 'unschedule'; revision: number }>();
  const dialog = open && {
    onClose: () => setOpen(undefined),
    onSubmit: () => api('POST', `/api/documents/${id}/${open.to}`, { revision: open.revision }).then(onChanged),
  };
  return (
    <>
      {revisions.length > 1 && <Comparison key={revisions[0]!.revision} document={document} />}
      <Rows label="Revisions">
        {revisions.map((entry) => {
          const { revision, chunkCount, createdAt, publishedAt } = entry;
          const standing = standingOf(document, entry);
          return (
            <Row
              key={revision}
              title={`Revision ${revision}`}
              detail={
                <>
                  {publishedAt ? 'Published' : 'Saved'} <When at={publishedAt ?? createdAt} /> ·{' '}
                  {counted(chunkCount, 'passage')}
                  {(entry.effectiveFrom ?? entry.effectiveUntil) && ' · holds'}
                  <Period {...entry} />
                </>
              }
            >
              {mayWrite && (standing === 'Earlier' || standing === 'Withdrawn') && (
                <Button
                  aria-label={`Roll back to revision ${revision}`}
                  onClick={() => setOpen({ to: 'publish', revision })}
                >
                  Roll back
                </Button>
              )}
              {mayWrite && standing === 'Scheduled' && (
                <Button
                  aria-label={`Call off revision ${revision}`}
                  onClick={() => setOpen({ to: 'unschedule', revision })}
                >
                  Call off
                </Button>
              )}
              <Badge tone={standing === 'Live' ? 'good' : standing === 'Draft' ? 'warning' : 'plain'}>{standing}</Badge>
            </Row>
          );
        })}
      </Rows>
      {dialog && open.to === 'publish' && (
        <FormDialog title={`Roll back to revision ${open.revision}?`} submit="Roll back" {...dialog}>
          <p>
            Its text is published again as a new revision, from now and with no end date.
            {document.draftRevision !== null && ' The draft that is waiting is set aside.'}
          </p>
          <DiffView documentId={id} from={document.revision} to={open.revision} />
        </FormDialog>
      )}
      {dialog && open.to === 'unschedule' && (
        <FormDialog title={`Call off revision ${open.revision}?`} submit="Call it off" {...dialog}>
          <p>It becomes a draft again, and does not start on its date.</p>
        </FormDialog>
      )}
    </>
  );
}

function Comparison({ document: { id, revisions } }: Pick<Props, 'document'>): ReactNode {
  const [range, setRange] = useState({ from: revisions[1]!.revision, to: revisions[0]!.revision });
  const options = Object.fromEntries(revisions.map(({ revision }) => [revision, `Revision ${revision}`]));
  return (
    <Card title="Compare">
      <div className="mb-4 grid max-w-sm grid-cols-2 gap-3">
        {(['from', 'to'] as const).map((end) => (
          <Select
            key={end}
            label={end === 'from' ? 'From' : 'To'}
            options={options}
            value={range[end]}
            onChange={({ target }) => setRange({ ...range, [end]: Number(target.value) })}
          />
        ))}
      </div>
      <DiffView documentId={id} {...range} />
    </Card>
  );
}
