import { ChevronDown, ChevronUp, FlaskConical } from 'lucide-react';
import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import type { AnswerMode } from '@/db/schema/conversations.ts';
import type { AnswerRecord } from '@/lib/answer/index.ts';
import type { StaffMessage } from '@/lib/helpdesk/index.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button, buttonStyle } from '../../ui/button.tsx';
import { type Json, withQuery } from '../api.ts';
import { ReplyView } from '../playground/reply-view.tsx';
import { Why } from '../playground/why.tsx';
import { useMay } from '../session.ts';
import { FixButton } from '../teaching/fix-button.tsx';
import { FixDialog } from '../teaching/fix-dialog.tsx';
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
const MODES: Record<AnswerMode, string> = {
  quote: 'Quoted',
  model: 'Written by the chat model',
  curated: 'Written by your team',
};

export function MessageView({ message, question }: Props): ReactNode {
  const { role, text, status, mode, helpful, createdAt } = message;
  const isAsking = Boolean((message.record as AnswerRecord | null)?.askedFor);
  return (
    <li className={`space-y-2.5 rounded-2xl px-4 py-3 ${FRAMES[role]}`}>
      <p className="flex flex-wrap items-center gap-x-2 gap-y-1 text-xs text-muted">
        <span className="font-semibold text-ink">{SPEAKERS[role]}</span>
        <When at={createdAt} />
        {role === 'assistant' && (isAsking ? <Badge>Asked for details</Badge> : <OutcomeBadge outcome={status} />)}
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
  const { text, status, mode, helpful, comment } = message;
  const record = message.record as AnswerRecord | null;
  const [explained, setExplained] = useState(status === 'refused' || helpful === false);
  const [isFixing, setIsFixing] = useState(false);
  const [isFixed, setIsFixed] = useState(false);
  const mayTry = useMay('documents:read');
  const isAnswer = status === 'answered' || status === 'refused';
  return (
    <>
      <ReplyView {...message} answer={text} />
      {comment && (
        <p className="border-s-2 border-line ps-3 text-sm wrap-anywhere whitespace-pre-wrap">
          <span className="text-muted">The customer’s comment: </span>
          <bdi>{comment}</bdi>
        </p>
      )}
      {record && (isAnswer || record.askedFor || status === 'confirm') && (
        <div className="flex flex-wrap gap-1">
          {isAnswer && question && <FixButton question={question} onClick={() => setIsFixing(true)} />}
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
          <p role="status" className="self-center px-3 text-sm text-muted">
            {isFixed && !isFixing && 'Your fix is saved. This conversation stays as it was.'}
          </p>
        </div>
      )}
      {record && explained && <Why {...{ status, mode, record }} />}
      {isFixing && question && (
        <FixDialog
          question={question}
          writtenFor={record?.curated?.question}
          onFixed={async () => setIsFixed(true)}
          onClose={() => setIsFixing(false)}
        />
      )}
    </>
  );
}
