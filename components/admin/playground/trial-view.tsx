import { ListChecks } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { CheckFields } from '@/db/queries/checks.ts';
import type { ExplainedTrial, Trial } from '@/lib/quality/index.ts';
import { Alert } from '../../ui/alert.tsx';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { useAction } from '../../ui/use-action.ts';
import { api } from '../api.ts';
import { CheckDialog, expectation } from '../checks/check-dialog.tsx';
import { useMay } from '../session.ts';
import { FixButton } from '../teaching/fix-button.tsx';
import { FixDialog } from '../teaching/fix-dialog.tsx';
import { ReplyView } from './reply-view.tsx';
import { Why } from './why.tsx';

export interface Tried {
  question: string;
  asOf?: string;
  withDrafts: boolean;
  /** The exchanges that it follows up on. */
  earlier: Tried[];
  trial: ExplainedTrial;
}

const ANSWERED = {
  quote: 'Answered with a quote',
  model: 'Answered by the chat model',
  curated: 'Answered in your team’s words',
};

function decisionOf({ status, mode, record }: Trial): string {
  if (record.askedFor) return 'Asked for details';
  if (status === 'answered') return ANSWERED[mode];
  if (status === 'refused') return 'Not answered';
  return { smalltalk: 'Taken for small talk', handoff: 'Offered a person', confirm: 'Asked to confirm' }[status];
}

export function TrialView({ question, asOf, withDrafts, earlier, trial }: Tried): ReactNode {
  const { record, check } = trial;
  const mayWrite = useMay('documents:write');
  const [isFixing, setIsFixing] = useState(false);
  const [isFixed, setIsFixed] = useState(false);
  const setting = [
    asOf && `on ${asOf}`,
    withDrafts && 'with drafts',
    earlier.at(-1) && `after “${earlier.at(-1)!.question}”`,
    isFixed && 'before your fix',
  ];
  return (
    <Card title={question} description={[decisionOf(trial), ...setting].filter(Boolean).join(' · ')}>
      <div className="space-y-4">
        <ReplyView {...trial} />
        <Why {...trial} />
        {mayWrite && check && (
          <div className="flex flex-wrap items-center gap-2">
            <FixButton question={question} onClick={() => setIsFixing(true)} />
            {!isFixed && (
              <SaveAsCheck check={check} isFollowUp={earlier.length > 0} isAhead={Boolean(asOf) || withDrafts} />
            )}
          </div>
        )}
      </div>
      {isFixing && (
        <FixDialog
          question={question}
          writtenFor={record.curated?.question}
          onFixed={async () => setIsFixed(true)}
          onClose={() => setIsFixing(false)}
        />
      )}
    </Card>
  );
}

interface SaveProps {
  check: CheckFields;
  /** A check has no conversation, so a follow-up is reworded first. */
  isFollowUp: boolean;
  /** Whether it was asked of other documents than today's. */
  isAhead: boolean;
}

function SaveAsCheck({ check, isFollowUp, isAhead }: SaveProps): ReactNode {
  const [saved, setSaved] = useState<CheckFields & { id: string }>();
  const [isOpen, setIsOpen] = useState(false);
  const save = useAction(() => api<CheckFields & { id: string }>('POST', '/api/checks', check).then(setSaved));
  return (
    <>
      <Button
        icon={ListChecks}
        busy={save.pending}
        onClick={() => (saved || isFollowUp ? setIsOpen(true) : save.run())}
      >
        {saved ? 'Change the check' : 'Save as a check'}
      </Button>
      <p role="status" className="min-w-0 text-sm wrap-anywhere text-muted">
        {saved && `Saved. ${expectation(saved)}.`}
        {saved && isAhead && ' Checks use what is live on the day they run, so it may fail for now.'}
      </p>
      {save.error && <Alert>{save.error}</Alert>}
      {isOpen && <CheckDialog check={saved ?? check} onSaved={setSaved} onClose={() => setIsOpen(false)} />}
    </>
  );
}
