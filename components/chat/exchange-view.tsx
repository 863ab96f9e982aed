import { RotateCcw, ThumbsDown, ThumbsUp } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Citation } from '@/db/schema/conversations.ts';
import { Alert } from '../ui/alert.tsx';
import { Button, IconButton } from '../ui/button.tsx';
import { AnswerText } from './answer-text.tsx';
import { type Exchange, isUnfinished } from './chat-api.ts';
import { type OpenPassage, PassageDialog } from './passage-dialog.tsx';
import { SourceList } from './source-list.tsx';

interface Props {
  exchange: Exchange;
  onRate(helpful: boolean): void;
  onRetry?: () => void;
}

export function ExchangeView({ exchange, onRate, onRetry }: Props): ReactNode {
  const { question, answer, status, sources, citations, related, helpful, error } = exchange;
  const [open, setOpen] = useState<OpenPassage>();
  const show = (source: number, marked: Citation[]): void => setOpen({ source: sources[source]!, marked });

  return (
    <article className="space-y-4">
      <p
        dir="auto"
        className="ms-auto w-fit max-w-[85%] rounded-2xl rounded-ee-md bg-accent-soft px-4 py-2.5 wrap-anywhere whitespace-pre-wrap"
      >
        <span className="sr-only">You asked: </span>
        {question}
      </p>
      <div className="space-y-3">
        <div dir="auto" className="answer empty:hidden">
          <AnswerText
            answer={answer}
            citations={citations}
            sources={sources}
            onOpen={(citation) => show(citation.source, [citation])}
          />
        </div>
        {status === 'writing' && (
          <p className="text-sm text-muted motion-safe:animate-pulse">
            {answer ? 'Writing…' : 'Looking through the help pages…'}
          </p>
        )}
        <SourceList
          label="Sources"
          numbered
          sources={sources}
          onOpen={(index) =>
            show(
              index,
              citations.filter(({ source }) => source === index),
            )
          }
        />
        <SourceList
          label="These may help"
          sources={related}
          onOpen={(index) => setOpen({ source: related[index]!, marked: [] })}
        />
        {status === 'failed' && <Alert>{error ?? 'The answer could not be finished.'}</Alert>}
        {status === 'stopped' && <p className="text-sm text-muted">Stopped.</p>}
        {isUnfinished(exchange) && onRetry && (
          <Button icon={RotateCcw} onClick={onRetry}>
            Try again
          </Button>
        )}
        {(status === 'answered' || status === 'refused') && (
          <div className="-ms-2 flex items-center">
            <IconButton icon={ThumbsUp} label="Helpful" aria-pressed={helpful === true} onClick={() => onRate(true)} />
            <IconButton
              icon={ThumbsDown}
              label="Not helpful"
              aria-pressed={helpful === false}
              onClick={() => onRate(false)}
            />
            {typeof helpful === 'boolean' && <span className="ms-2 text-sm text-muted">Thanks for telling us.</span>}
          </div>
        )}
      </div>
      {open && <PassageDialog {...open} onClose={() => setOpen(undefined)} />}
    </article>
  );
}
