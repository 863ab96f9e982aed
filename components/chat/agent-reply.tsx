import { Headset } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Exchange } from './chat-api.ts';
import { useLocale, useSay } from './locale.tsx';
import { writtenIn } from './phrases/text.ts';

/** The time alone for today, and with the date for any other day. */
function shownTime(at: Date, locale: string): string {
  const isToday = at.toDateString() === new Date().toDateString();
  return at.toLocaleString(locale, { dateStyle: isToday ? undefined : 'medium', timeStyle: 'short' });
}

export function AgentReply({ exchange }: { exchange: Exchange }): ReactNode {
  const { answer, language, authorName, createdAt } = exchange;
  const say = useSay();
  const locale = useLocale();
  return (
    <article className="w-fit max-w-[85%] rounded-2xl rounded-es-md border border-line bg-surface px-4 py-3">
      <p className="mb-1 flex flex-wrap items-center gap-x-1.5 text-sm text-muted">
        <Headset size={15} className="text-accent" aria-hidden />
        <bdi className="font-medium wrap-anywhere text-accent">{authorName ?? say('team')}</bdi>
        {createdAt && (
          <time dateTime={createdAt} className="ms-1 text-xs">
            {shownTime(new Date(createdAt), locale.language.startsWith(locale.tag) ? locale.language : locale.tag)}
          </time>
        )}
      </p>
      <p {...writtenIn(language, answer)} className="wrap-anywhere whitespace-pre-wrap">
        {answer}
      </p>
    </article>
  );
}
