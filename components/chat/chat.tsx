'use client';

import { SquarePen } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import type { Brand } from '@/lib/settings/brand.ts';
import { Alert } from '../ui/alert.tsx';
import { Button } from '../ui/button.tsx';
import { TopBar } from '../ui/top-bar.tsx';
import { Composer } from './composer.tsx';
import { ExchangeView } from './exchange-view.tsx';
import { useConversation } from './use-conversation.ts';
import { Welcome } from './welcome.tsx';

/** A reader who has scrolled further than this from the end is left where they are. */
const FOLLOW_WITHIN_PX = 120;

export function Chat({ brand }: { brand: Brand }): ReactNode {
  const { exchanges, notice, send, retry, stop, rate, startOver } = useConversation();
  const scroller = useRef<HTMLDivElement>(null);
  const content = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLTextAreaElement>(null);
  const following = useRef(true);
  const last = exchanges?.at(-1);
  const writing = last?.status === 'writing';

  useEffect(() => {
    const observer = new ResizeObserver(() => {
      if (following.current && content.current?.querySelector('article'))
        scroller.current?.scrollTo(0, scroller.current.scrollHeight);
    });
    observer.observe(content.current!);
    return () => observer.disconnect();
  }, []);

  /** For buttons that vanish when pressed, which would otherwise drop the keyboard's place. */
  function thenType(action: () => void): void {
    following.current = true;
    action();
    if (matchMedia('(pointer: fine)').matches) input.current?.focus();
  }

  return (
    <div className="flex h-dvh flex-col">
      <TopBar title={`${brand.companyName} support`} logo={brand.logo}>
        {last && (
          <Button variant="quiet" icon={SquarePen} onClick={() => thenType(startOver)}>
            New chat
          </Button>
        )}
      </TopBar>
      <main className="flex min-h-0 flex-1 flex-col">
        <div
          ref={scroller}
          onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
            following.current = scrollHeight - scrollTop - clientHeight < FOLLOW_WITHIN_PX;
          }}
          className="relative flex-1 overflow-y-auto"
        >
          <div ref={content} className="mx-auto flex min-h-full max-w-3xl flex-col px-4 py-6">
            {exchanges?.length === 0 && <Welcome brand={brand} onPick={(question) => thenType(() => send(question))} />}
            <div role="log" aria-label="Conversation" aria-busy={writing || !exchanges} className="space-y-7">
              {exchanges?.map((exchange) => (
                <ExchangeView
                  key={exchange.key}
                  exchange={exchange}
                  onRate={(helpful) => rate(exchange, helpful)}
                  onRetry={exchange === last ? () => thenType(() => retry(exchange)) : undefined}
                />
              ))}
            </div>
          </div>
        </div>
        <div className="mx-auto w-full max-w-3xl space-y-2 px-4 pb-3">
          {notice && <Alert>{notice}</Alert>}
          <Composer ref={input} writing={writing} onSend={(question) => thenType(() => send(question))} onStop={stop} />
        </div>
      </main>
    </div>
  );
}
