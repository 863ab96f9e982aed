import { ListChecks } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { CheckFields } from '@/db/queries/checks.ts';
import type { Trial } from '@/lib/quality/index.ts';
import { AnswerText } from '../../chat/answer-text.tsx';
import { ArticleList } from '../../chat/article-list.tsx';
import { ChoiceList } from '../../chat/choice-list.tsx';
import { type OpenPassage, PassageDialog } from '../../chat/passage-dialog.tsx';
import { SourceList } from '../../chat/source-list.tsx';
import { Alert } from '../../ui/alert.tsx';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { useAction } from '../../ui/use-action.ts';
import { api } from '../api.ts';
import { CheckDialog, expectation } from '../checks/check-dialog.tsx';
import { useMay } from '../session.ts';
import { Reason } from './reason.tsx';
import { RecordView } from './record-view.tsx';

export interface Tried {
  question: string;
  asOf?: string;
  withDrafts: boolean;
  /** The exchanges that it follows up on. */
  earlier: Tried[];
  trial: Trial;
}

const ANSWERED = {
  quote: 'Answered with a quote',
  model: 'Answered by the chat model',
  curated: 'Answered with a curated answer',
};

function decisionOf({ status, mode }: Trial): string {
  if (status === 'answered') return ANSWERED[mode];
  if (status === 'refused') return mode === 'model' ? 'Refused by the chat model' : 'Refused';
  return { smalltalk: 'Taken for small talk', handoff: 'Offered a person', confirm: 'Asked to confirm' }[status];
}

export function TrialView({ isLatest, ...tried }: Tried & { isLatest: boolean }): ReactNode {
  const { question, asOf, withDrafts, earlier, trial } = tried;
  const { answer, sources, citations, related, choices, record, check } = trial;
  const mayWrite = useMay('documents:write');
  const [passage, setPassage] = useState<OpenPassage>();
  const setting = [
    asOf && `on ${asOf}`,
    withDrafts && 'with drafts',
    earlier.at(-1) && `after “${earlier.at(-1)!.question}”`,
  ];
  const open = (index: number): void =>
    setPassage({ source: sources[index]!, marked: citations.filter(({ source }) => source === index) });
  return (
    <Card title={question} description={[decisionOf(trial), ...setting].filter(Boolean).join(' · ')}>
      <div className="space-y-4">
        <div dir="auto" className="answer">
          <AnswerText {...{ answer, sources, citations }} onOpen={({ source }) => open(source)} />
        </div>
        <SourceList label="Sources" sources={sources} onOpen={open} />
        <ChoiceList choices={choices} />
        <ArticleList
          label="Offered instead"
          articles={related}
          onOpen={(source) => setPassage({ source, marked: [] })}
        />
        <Reason record={record} />
        {mayWrite && check && (
          <SaveAsCheck check={check} isFollowUp={earlier.length > 0} isAhead={Boolean(asOf) || withDrafts} />
        )}
        <details open={isLatest} className="border-t border-line pt-3">
          <summary className="w-fit cursor-pointer text-sm font-medium">Why</summary>
          <div className="mt-3">
            <RecordView record={record} />
          </div>
        </details>
      </div>
      {passage && <PassageDialog {...passage} onClose={() => setPassage(undefined)} />}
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
    <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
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
    </div>
  );
}
