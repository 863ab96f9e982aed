import { Headset, Languages, RotateCcw } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import type { FeedbackReason } from '@/db/schema/conversations.ts';
import { Alert } from '../ui/alert.tsx';
import { Button } from '../ui/button.tsx';
import { AnswerText } from './answer-text.tsx';
import type { Opened } from './article-dialog.tsx';
import { ArticleList } from './article-list.tsx';
import { type Company, type Exchange, isUnfinished } from './chat-api.ts';
import { ChoiceList } from './choice-list.tsx';
import { useOtherLanguage, useSay } from './locale.tsx';
import { writtenIn } from './phrases/text.ts';
import { Rating } from './rating.tsx';
import { SourceList } from './source-list.tsx';

const ArticleDialog = lazy(() => import('./article-dialog.tsx'));

interface Props {
  exchange: Exchange;
  fallback: Company['fallback'];
  onRate(helpful: boolean, reason?: FeedbackReason): void;
  onAsk(question: string): void;
  /** Absent while the team has the conversation. */
  onHandOver?(): void;
  /** What can be done next. Only the last exchange has this. */
  next?: { retry(): void; reply(yes: boolean): void };
}

export function ExchangeView({ exchange, fallback, onRate, onAsk, onHandOver, next }: Props): ReactNode {
  const { question, answer, status, mode, language, sources, citations, related, choices, helpful, error } = exchange;
  const say = useSay();
  const otherLanguage = useOtherLanguage(language);
  const [opened, setOpened] = useState<Opened>();
  // A chat model writes in the customer's language. A quote is in its document's, and the fallback in staff's.
  const quoted = mode === 'model' ? [] : sources;
  const quotedIn = quoted.map((source) => otherLanguage(source.language)).find(Boolean);
  const answerLanguage = answer === fallback.text ? fallback.language : (quoted[0]?.language ?? language);

  return (
    <article className="space-y-4">
      {question && (
        <p className="ms-auto w-fit max-w-[85%] rounded-2xl rounded-ee-md bg-accent-soft px-4 py-2.5">
          <span className="sr-only">{say('youAsked')} </span>
          <span {...writtenIn(language, question)} className="block wrap-anywhere whitespace-pre-wrap">
            {question}
          </span>
        </p>
      )}
      <div className="space-y-3">
        <div {...writtenIn(answerLanguage, answer)} className="answer empty:hidden rtl:w-fit rtl:max-w-full">
          <AnswerText
            answer={answer}
            citations={citations}
            sources={sources}
            onOpen={(citation) => setOpened({ source: citation.source, citation: citations.indexOf(citation) })}
          />
        </div>
        {quotedIn && (
          <p className="flex items-center gap-1.5 text-sm text-muted">
            <Languages size={15} aria-hidden />
            {say('quotedIn', { language: quotedIn })}
          </p>
        )}
        {status === 'writing' && (
          <p className="text-sm text-muted motion-safe:animate-pulse">{say(answer ? 'writing' : 'searching')}</p>
        )}
        <SourceList
          label={say('sources')}
          sources={sources}
          language={quotedIn && sources.length === 1 ? null : language}
          onOpen={(source) => setOpened({ source })}
        />
        <ChoiceList choices={choices} onPick={onAsk} />
        <ArticleList
          label={say('mayHelp')}
          articles={related}
          language={language}
          onOpen={(article) => setOpened({ related: related.indexOf(article) })}
        />
        {status === 'failed' && <Alert>{error ?? say('unfinished')}</Alert>}
        {status === 'stopped' && <p className="text-sm text-muted">{say('stopped')}</p>}
        {isUnfinished(exchange) && next && (
          <Button icon={RotateCcw} onClick={next.retry}>
            {say('tryAgain')}
          </Button>
        )}
        {status === 'confirm' && next && (
          <div className="flex gap-2">
            <Button variant="primary" onClick={() => next.reply(true)}>
              {say('confirm')}
            </Button>
            <Button onClick={() => next.reply(false)}>{say('cancel')}</Button>
          </div>
        )}
        {(status === 'answered' || status === 'refused') && (
          <Rating helpful={helpful} reason={exchange.reason} onRate={onRate} />
        )}
        {((status === 'refused' && next) || helpful === false) && onHandOver && (
          <Button icon={Headset} onClick={onHandOver}>
            {say('talkToPerson')}
          </Button>
        )}
      </div>
      <Suspense>
        {opened && <ArticleDialog exchange={exchange} opened={opened} onClose={() => setOpened(undefined)} />}
      </Suspense>
    </article>
  );
}
