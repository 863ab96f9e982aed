import { NotebookText, SquarePen, X } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Brand } from '@/lib/platform/index.ts';
import { Alert } from '../ui/alert.tsx';
import { Button, IconButton } from '../ui/button.tsx';
import { TopBar } from '../ui/top-bar.tsx';
import { useAction } from '../ui/use-action.ts';
import type { ChatHost } from './chat-api.ts';
import { Composer } from './composer.tsx';
import { ExchangeView } from './exchange-view.tsx';
import { ClosedTicketBar, type Recipient, TicketBar } from './ticket-bar.tsx';
import { useConversation } from './use-conversation.ts';
import { useTicket } from './use-ticket.ts';
import { Welcome } from './welcome.tsx';

const HandoffDialog = lazy(() => import('./handoff-dialog.tsx'));
const MemoryDialog = lazy(() => import('./memory-dialog.tsx'));

/** A reader who has scrolled further than this from the end is left where they are. */
const FOLLOW_WITHIN_PX = 120;

export function Chat({ brand, host }: { brand: Brand; host: ChatHost }): ReactNode {
  const conversation = useConversation(host);
  const { exchanges, notice, send, retry, stop, rate, startOver } = conversation;
  const ticket = useTicket(host, conversation);
  const toTeam = useAction(ticket.write);
  const [chosen, setChosen] = useState<{ recipient: Recipient; after?: string }>();
  const [dialog, setDialog] = useState<'handoff' | 'memory'>();
  const scroller = useRef<HTMLDivElement>(null);
  const content = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLTextAreaElement>(null);
  const following = useRef(true);
  const last = exchanges?.at(-1);
  const writing = last?.status === 'writing';
  // While the team has the conversation, what is typed goes to them, unless the customer has chosen since their last reply.
  const lastReply = exchanges?.findLast(({ fromAgent }) => fromAgent)?.key;
  const whileOpen = chosen && chosen.after === lastReply ? chosen.recipient : 'team';
  const recipient = ticket.isOpen ? whileOpen : 'assistant';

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

  function closeHandoff(): void {
    // Nothing else can take the focus until the dialog is gone.
    flushSync(() => setDialog(undefined));
    thenType(() => setChosen(undefined));
  }

  return (
    <div className="flex h-dvh flex-col">
      <TopBar title={`${brand.companyName} support`} logo={brand.logo}>
        {last && (
          <Button variant="quiet" icon={SquarePen} onClick={() => thenType(startOver)}>
            <span className="max-sm:sr-only">New chat</span>
          </Button>
        )}
        {brand.rememberCustomers && host.customerToken && (
          <IconButton icon={NotebookText} label="What we remember" onClick={() => setDialog('memory')} />
        )}
        {host.onClose && <IconButton icon={X} label="Close the chat" onClick={host.onClose} />}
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
                  onAsk={(question) => !writing && thenType(() => send(question))}
                  next={
                    exchange === last
                      ? {
                          retry: () => thenType(() => retry(exchange)),
                          reply: (yes) => thenType(() => send(yes ? 'Yes' : 'No', exchange.messageId)),
                          handOver: ticket.isOpen ? undefined : () => setDialog('handoff'),
                        }
                      : undefined
                  }
                />
              ))}
            </div>
          </div>
        </div>
        <div className="mx-auto w-full max-w-3xl space-y-2 px-4 pb-3">
          {notice && <Alert>{notice}</Alert>}
          {toTeam.error && <Alert>{toTeam.error}</Alert>}
          {ticket.isClosed && last?.status === 'handoff' && <ClosedTicketBar onHandOver={() => setDialog('handoff')} />}
          {ticket.isOpen && (
            <TicketBar
              recipient={recipient}
              onChoose={(to) => setChosen({ recipient: to, after: lastReply })}
              onAddEmail={ticket.hasEmail ? undefined : () => setDialog('handoff')}
            />
          )}
          <Composer
            ref={input}
            writing={writing}
            toTeam={recipient === 'team'}
            onStop={stop}
            onSend={async (text) => {
              if (recipient === 'team') return toTeam.run(text);
              thenType(() => send(text));
              return true;
            }}
          />
        </div>
      </main>
      <Suspense>
        {dialog === 'handoff' && <HandoffDialog ticket={ticket} onClose={closeHandoff} />}
        {dialog === 'memory' && <MemoryDialog host={host} onClose={() => setDialog(undefined)} />}
      </Suspense>
    </div>
  );
}
