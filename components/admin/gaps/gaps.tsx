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
import { TaughtList } from '../teaching/taught-list.tsx';
import { TAUGHT_NOTICE, TeachDialog } from '../teaching/teach-dialog.tsx';
import { AnswerDialog } from './answer-dialog.tsx';
import { AnswerList } from './answer-list.tsx';
import { GapList } from './gap-list.tsx';

type Open =
  | { to: 'write'; gap?: Json<Gap>; existing?: Json<CuratedAnswer> }
  | { to: 'teach'; question: string; gapId?: string }
  | { to: 'undo'; taught: Json<TaughtQuestion> }
  | { to: 'dismiss'; gap: Json<Gap> }
  | { to: 'delete'; existing: Json<CuratedAnswer> };

const VIEWS = { gaps: 'Open gaps', taught: 'Taught', answers: 'Curated answers' };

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
      description="Questions that went unanswered or were rated not helpful, most asked first. Point to the passage that answers one, or write the answer, and customers get it from then on."
      actions={
        mayWrite && (
          <Button variant="primary" icon={Plus} onClick={() => setOpen({ to: 'write' })}>
            New answer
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
              onTeach={({ id, question }) => setOpen({ to: 'teach', question, gapId: id })}
              onAnswer={(gap) => setOpen({ to: 'write', gap })}
              onDismiss={(gap) => setOpen({ to: 'dismiss', gap })}
            />
          )}
        </Loaded>
      )}
      {view === 'taught' && (
        <Loaded
          from={taught}
          empty={
            <Empty title="Nothing has been taught yet">
              When a document already answers a missed question, choose “Find the passage” on its gap.
            </Empty>
          }
        >
          {(rows) => (
            <TaughtList
              taught={rows}
              onTeachAgain={({ question }) => setOpen({ to: 'teach', question })}
              onUndo={(one) => setOpen({ to: 'undo', taught: one })}
            />
          )}
        </Loaded>
      )}
      {view === 'answers' && (
        <Loaded
          from={answers}
          empty={
            <Empty title="No curated answers yet">
              A curated answer is one that you write yourself, for one question.
            </Empty>
          }
        >
          {(rows) => (
            <AnswerList
              answers={rows}
              onEdit={(existing) => setOpen({ to: 'write', existing })}
              onDelete={(existing) => setOpen({ to: 'delete', existing })}
            />
          )}
        </Loaded>
      )}
      {open?.to === 'write' && (
        <AnswerDialog
          gap={open.gap}
          existing={open.existing}
          onSaved={finish('The answer is published.')}
          onClose={close}
        />
      )}
      {open?.to === 'teach' && (
        <TeachDialog question={open.question} gapId={open.gapId} onTaught={finish(TAUGHT_NOTICE)} onClose={close} />
      )}
      {open?.to === 'undo' && (
        <FormDialog
          title="Undo this teaching?"
          submit="Undo"
          onClose={close}
          onSubmit={() => api('DELETE', `/api/taught/${open.taught.id}`).then(finish('The teaching is undone.'))}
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
