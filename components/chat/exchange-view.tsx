import { Headset, RotateCcw, ThumbsDown, ThumbsUp } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Citation } from '@/db/schema/conversations.ts';
import { Alert } from '../ui/alert.tsx';
import { Button, IconButton } from '../ui/button.tsx';
import { AnswerText } from './answer-text.tsx';
import { ArticleList } from './article-list.tsx';
import { type Exchange, isUnfinished } from './chat-api.ts';
import { ChoiceList } from './choice-list.tsx';
import { type OpenPassage, PassageDialog } from './passage-dialog.tsx';
import { SourceList } from './source-list.tsx';

interface Props {
  exchange: Exchange;
  onRate(helpful: boolean): void;
  onAsk(question: string): void;
  /** What can be done next. Only the last exchange has this. */
  next?: { retry(): void; reply(yes: boolean): void; handOver?(): void };
}

export function ExchangeView({ exchange, onRate, onAsk, next }: Props): ReactNode {
  const { question, answer, status, sources, citations, related, choices, helpful, error } = exchange;
  const [open, setOpen] = useState<OpenPassage>();
  const show = (source: number, marked: Citation[]): void => setOpen({ source: sources[source]!, marked });

  if (exchange.fromAgent) {
    return (
      <article className="w-fit max-w-[85%] rounded-2xl rounded-es-md border border-line bg-surface px-4 py-3">
        <p className="mb-1 flex items-center gap-1.5 text-sm font-medium text-accent">
          <Headset size={15} aria-hidden />
          Support team
        </p>
        <p dir="auto" className="wrap-anywhere whitespace-pre-wrap">
          {answer}
        </p>
      </article>
    );
  }
  return (
    <article className="space-y-4">
      {question && (
        <p
          dir="auto"
          className="ms-auto w-fit max-w-[85%] rounded-2xl rounded-ee-md bg-accent-soft px-4 py-2.5 wrap-anywhere whitespace-pre-wrap"
        >
          <span className="sr-only">You asked: </span>
          {question}
        </p>
      )}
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
          sources={sources}
          onOpen={(index) =>
            show(
              index,
              citations.filter(({ source }) => source === index),
            )
          }
        />
        <ChoiceList choices={choices} onPick={onAsk} />
        <ArticleList
          label="These articles may help"
          articles={related}
          onOpen={(source) => setOpen({ source, marked: [], isOffered: true })}
        />
        {status === 'failed' && <Alert>{error ?? 'The answer could not be finished.'}</Alert>}
        {status === 'stopped' && <p className="text-sm text-muted">Stopped.</p>}
        {isUnfinished(exchange) && next && (
          <Button icon={RotateCcw} onClick={next.retry}>
            Try again
          </Button>
        )}
        {status === 'confirm' && next && (
          <div className="flex gap-2">
            <Button variant="primary" onClick={() => next.reply(true)}>
              Confirm
            </Button>
            <Button onClick={() => next.reply(false)}>Cancel</Button>
          </div>
        )}
        {(status === 'refused' || helpful === false) && next?.handOver && (
          <Button icon={Headset} onClick={next.handOver}>
            Talk to a person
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
