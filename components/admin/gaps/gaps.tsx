'use client';

import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { CuratedAnswer } from '@/db/queries/curated.ts';
import type { Gap } from '@/db/queries/gaps.ts';
import type { TaughtQuestion } from '@/db/queries/taught.ts';
import { Button } from '../../ui/button.tsx';
import { Empty } from '../../ui/empty.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { Tabs } from '../../ui/tabs.tsx';
import { api, type Json, usePages } from '../api.ts';
import { Loaded } from '../loaded.tsx';
import { Page } from '../page.tsx';
import { useMay } from '../session.ts';
import { FixDialog, type ToFix } from '../teaching/fix-dialog.tsx';
import { TaughtList } from '../teaching/taught-list.tsx';
import { AnswerList } from './answer-list.tsx';
import { GapList } from './gap-list.tsx';

type Open =
  | ({ to: 'fix' } & ToFix)
  | { to: 'undo'; taught: Json<TaughtQuestion> }
  | { to: 'dismiss'; gap: Json<Gap> }
  | { to: 'delete'; existing: Json<CuratedAnswer> };

const VIEWS = { gaps: 'Open gaps', taught: 'Chosen passages', answers: 'Written answers' };

export function Gaps(): ReactNode {
  const gaps = usePages<Gap>('/api/gaps?limit=50', 'gaps');
  const answers = usePages<CuratedAnswer>('/api/answers?limit=50', 'answers');
  const taught = usePages<TaughtQuestion>('/api/taught?limit=50', 'taught');
  const [view, setView] = useState<keyof typeof VIEWS>('gaps');
  const [open, setOpen] = useState<Open>();
  const [notice, setNotice] = useState('');
  const [mayWrite, mayReadAnswers] = [useMay('documents:write'), useMay('documents:read')];
  const close = (): void => setOpen(undefined);
  const finish = (said: string) => (): Promise<void> =>
    Promise.all([gaps.mutate(), taught.mutate(), answers.mutate()]).then(() => setNotice(said));

  return (
    <Page
      title="Gaps"
      description="Questions that went unanswered or were rated not helpful, most asked first. Fix one, and customers get the answer from then on."
      actions={
        mayWrite && (
          <Button variant="primary" icon={Plus} onClick={() => setOpen({ to: 'fix', question: '' })}>
            Add an answer
          </Button>
        )
      }
    >
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        {mayReadAnswers && <Tabs<keyof typeof VIEWS> label="View" options={VIEWS} value={view} onChange={setView} />}
        <p role="status" className="text-sm text-muted">
          {!open && notice}
        </p>
      </div>
      {view === 'gaps' && (
        <Loaded
          from={gaps}
          empty={
            <Empty title="No open gaps">When your documents cannot answer a customer, the question appears here.</Empty>
          }
        >
          {(rows) => (
            <GapList
              gaps={rows}
              onFix={({ id, question, examples }) =>
                setOpen({ to: 'fix', question, gapId: id, examples: examples.slice(1) })
              }
              onDismiss={(gap) => setOpen({ to: 'dismiss', gap })}
            />
          )}
        </Loaded>
      )}
      {view === 'taught' && (
        <Loaded
          from={taught}
          empty={
            <Empty title="No passage has been chosen yet">
              When a document already answers a missed question, use “Fix the answer” to choose the passage.
            </Empty>
          }
        >
          {(rows) => (
            <TaughtList
              taught={rows}
              onFix={({ question }) => setOpen({ to: 'fix', question })}
              onUndo={(one) => setOpen({ to: 'undo', taught: one })}
            />
          )}
        </Loaded>
      )}
      {view === 'answers' && (
        <Loaded
          from={answers}
          empty={
            <Empty title="No written answers yet">
              When no document answers a question, use “Fix the answer” to write one.
            </Empty>
          }
        >
          {(rows) => (
            <AnswerList
              answers={rows}
              onEdit={(existing) => setOpen({ to: 'fix', question: existing.question, existing })}
              onDelete={(existing) => setOpen({ to: 'delete', existing })}
            />
          )}
        </Loaded>
      )}
      {open?.to === 'fix' && <FixDialog {...open} onFixed={finish('The answer is saved.')} onClose={close} />}
      {open?.to === 'undo' && (
        <FormDialog
          title="Undo this choice?"
          submit="Undo"
          onClose={close}
          onSubmit={() => api('DELETE', `/api/taught/${open.taught.id}`).then(finish('The choice is undone.'))}
        >
          <p className="wrap-anywhere">
            “<bdi>{open.taught.question}</bdi>” is no longer tied to that passage, and the gaps that it closed open
            again.
          </p>
        </FormDialog>
      )}
      {open?.to === 'dismiss' && (
        <FormDialog
          title="Dismiss this gap?"
          submit="Dismiss"
          onClose={close}
          onSubmit={() => api('POST', `/api/gaps/${open.gap.id}/dismiss`).then(finish('The gap is dismissed.'))}
        >
          <p className="wrap-anywhere">
            “<bdi>{open.gap.question}</bdi>” leaves the list. It comes back if it goes unanswered again.
          </p>
        </FormDialog>
      )}
      {open?.to === 'delete' && (
        <FormDialog
          title="Delete this answer?"
          submit="Delete"
          danger
          onClose={close}
          onSubmit={() => api('DELETE', `/api/answers/${open.existing.id}`).then(finish('The answer is deleted.'))}
        >
          <p className="wrap-anywhere">
            Customers who ask “<bdi>{open.existing.question}</bdi>” no longer get it, and the gaps that it closed open
            again.
          </p>
        </FormDialog>
      )}
    </Page>
  );
}
