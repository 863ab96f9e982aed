import { BookOpenCheck, ChevronDown, ChevronUp, FlaskConical } from 'lucide-react';
import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import type { AnswerMode, Citation } from '@/db/schema/conversations.ts';
import type { AnswerRecord } from '@/lib/answer/index.ts';
import type { StaffMessage } from '@/lib/helpdesk/index.ts';
import { AnswerText } from '../../chat/answer-text.tsx';
import { ArticleList } from '../../chat/article-list.tsx';
import { ChoiceList } from '../../chat/choice-list.tsx';
import { type OpenPassage, PassageDialog } from '../../chat/passage-dialog.tsx';
import { SourceList } from '../../chat/source-list.tsx';
import { Badge } from '../../ui/badge.tsx';
import { Button, buttonStyle } from '../../ui/button.tsx';
import { type Json, withQuery } from '../api.ts';
import { Reason } from '../playground/reason.tsx';
import { RecordView } from '../playground/record-view.tsx';
import { useMay } from '../session.ts';
import { TAUGHT_NOTICE, TeachDialog } from '../teaching/teach-dialog.tsx';
import { When } from '../when.tsx';
import { FeedbackBadge, OutcomeBadge } from './outcomes.tsx';

interface Props {
  message: Json<StaffMessage>;
  /** What the customer said last before it. */
  question?: string;
}

const SPEAKERS = { user: 'Customer', assistant: 'Assistant', agent: 'Your team' };
const FRAMES = {
  user: 'ms-auto w-fit max-w-[85%] bg-sunken',
  assistant: 'border border-line bg-surface',
  agent: 'w-fit max-w-[85%] bg-accent-soft',
};
const MODES: Record<AnswerMode, string> = { quote: 'Quoted', model: 'Written by the model', curated: 'Curated' };

export function MessageView({ message, question }: Props): ReactNode {
  const { role, text, status, mode, helpful, createdAt } = message;
  return (
    <li className={`space-y-2.5 rounded-2xl px-4 py-3 ${FRAMES[role]}`}>
      <p className="flex flex-wrap items-center gap-x-2 gap-y-1 text-xs text-muted">
        <span className="font-semibold text-ink">{SPEAKERS[role]}</span>
        <When at={createdAt} />
        {role === 'assistant' && <OutcomeBadge outcome={status} />}
        {status === 'answered' && mode && <Badge>{MODES[mode]}</Badge>}
        {helpful !== null && <FeedbackBadge helpful={helpful} reason={message.reason} />}
      </p>
      {role === 'assistant' ? (
        <Reply message={message} question={question} />
      ) : (
        <p dir="auto" className="wrap-anywhere whitespace-pre-wrap">
          {text}
        </p>
      )}
    </li>
  );
}

function Reply({ message, question }: Props): ReactNode {
  const { text, status, mode, sources, citations, related, choices, helpful, comment } = message;
  const record = message.record as AnswerRecord | null;
  const [passage, setPassage] = useState<OpenPassage>();
  const [explained, setExplained] = useState(false);
  const [teaching, setTeaching] = useState(false);
  const [isTaught, setIsTaught] = useState(false);
  const [mayTry, mayWrite] = [useMay('documents:read'), useMay('documents:write')];
  // A curated answer goes before any passage, so teaching would change nothing.
  const wasMissed = status === 'refused' || (status === 'answered' && helpful === false && mode !== 'curated');
  const open = (index: number, marked: Citation[]): void => setPassage({ source: sources[index]!, marked });
  return (
    <>
      <div dir="auto" className="answer">
        <AnswerText
          answer={text}
          {...{ citations, sources }}
          onOpen={(citation) => open(citation.source, [citation])}
        />
      </div>
      <SourceList
        label="Sources"
        sources={sources}
        onOpen={(index) =>
          open(
            index,
            citations.filter(({ source }) => source === index),
          )
        }
      />
      <ChoiceList choices={choices} />
      <ArticleList label="Offered instead" articles={related} onOpen={(source) => setPassage({ source, marked: [] })} />
      {record && <Reason record={record} />}
      {comment && (
        <p className="border-s-2 border-line ps-3 text-sm wrap-anywhere whitespace-pre-wrap">
          <span className="text-muted">The customer’s comment: </span>
          <bdi>{comment}</bdi>
        </p>
      )}
      {record && status !== 'smalltalk' && status !== 'handoff' && (
        <div className="-mx-3 -mb-1 flex flex-wrap">
          <Button
            variant="quiet"
            icon={explained ? ChevronUp : ChevronDown}
            aria-expanded={explained}
            onClick={() => setExplained(!explained)}
          >
            Why this answer
          </Button>
          {mayTry && question && (
            <Link href={withQuery('/admin/playground', { question })} prefetch={false} className={buttonStyle('quiet')}>
              <FlaskConical size={16} aria-hidden />
              Try in the playground
            </Link>
          )}
          {mayTry && mayWrite && question && wasMissed && (
            <Button variant="quiet" icon={BookOpenCheck} onClick={() => setTeaching(true)}>
              Find the passage
            </Button>
          )}
          <p role="status" className="self-center px-3 text-sm text-muted">
            {isTaught && !teaching && TAUGHT_NOTICE}
          </p>
        </div>
      )}
      {record && explained && (
        <div className="mt-3 border-t border-line pt-4">
          <RecordView record={record} />
        </div>
      )}
      {teaching && question && (
        <TeachDialog question={question} onTaught={() => setIsTaught(true)} onClose={() => setTeaching(false)} />
      )}
      {passage && <PassageDialog {...passage} onClose={() => setPassage(undefined)} />}
    </>
  );
}
