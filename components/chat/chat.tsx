import { NotebookText, SquarePen, X } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { Alert } from '../ui/alert.tsx';
import { Button, IconButton } from '../ui/button.tsx';
import { TopBar } from '../ui/top-bar.tsx';
import { useAction } from '../ui/use-action.ts';
import { AgentReply } from './agent-reply.tsx';
import type { ChatHost, Company } from './chat-api.ts';
import { Composer } from './composer.tsx';
import { ExchangeView } from './exchange-view.tsx';
import { inWords } from './failure.ts';
import { useSay } from './locale.tsx';
import { ClosedTicketBar, OtherTicketBar, type Recipient, TicketBar } from './ticket-bar.tsx';
import { useConversation } from './use-conversation.ts';
import { useTickets } from './use-tickets.ts';
import { Welcome } from './welcome.tsx';

const HandoffDialog = lazy(() => import('./handoff-dialog.tsx'));
const MemoryDialog = lazy(() => import('./memory-dialog.tsx'));

/** A reader who has scrolled further than this from the end is left where they are. */
const FOLLOW_WITHIN_PX = 120;

export function Chat({ company, host }: { company: Company; host: ChatHost }): ReactNode {
  const say = useSay();
  const conversation = useConversation(host);
  const { exchanges, notice, send, retry, stop, rate, switchTo } = conversation;
  const ticket = useTickets(host, conversation);
  const toTeam = useAction((text: string) => ticket.write(text).catch(inWords(say)));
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

  const handOver = (): void => setDialog('handoff');

  function closeHandoff(): void {
    // Nothing else can take the focus until the dialog is gone.
    flushSync(() => setDialog(undefined));
    thenType(() => setChosen(undefined));
  }

  return (
    <div className="flex h-dvh flex-col">
      <TopBar title={say('title', { company: company.companyName })} logo={company.logo}>
        {last && (
          <Button variant="quiet" icon={SquarePen} onClick={() => thenType(() => switchTo(null))}>
            <span className="max-sm:sr-only">{say('newChat')}</span>
          </Button>
        )}
        {company.rememberCustomers && host.customerToken && (
          <IconButton icon={NotebookText} label={say('memory')} onClick={() => setDialog('memory')} />
        )}
        {host.onClose && <IconButton icon={X} label={say('closeChat')} onClick={host.onClose} />}
      </TopBar>
      <main className="flex min-h-0 flex-1 flex-col">
        {ticket.elsewhere.map(({ conversationId, unread }) => (
          <OtherTicketBar
            key={conversationId}
            isAnswered={unread > 0}
            onView={() => thenType(() => switchTo(conversationId))}
          />
        ))}
        <div
          ref={scroller}
          onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
            following.current = scrollHeight - scrollTop - clientHeight < FOLLOW_WITHIN_PX;
          }}
          className="relative flex-1 overflow-y-auto"
        >
          <div ref={content} className="mx-auto flex min-h-full max-w-3xl flex-col px-4 py-6">
            {exchanges?.length === 0 && (
              <Welcome company={company} onPick={(question) => thenType(() => send(question))} />
            )}
            <div role="log" aria-label={say('conversation')} aria-busy={writing || !exchanges} className="space-y-7">
              {exchanges?.map((exchange) =>
                exchange.fromAgent ? (
                  <AgentReply key={exchange.key} exchange={exchange} />
                ) : (
                  <ExchangeView
                    key={exchange.key}
                    exchange={exchange}
                    fallback={company.fallback}
                    onRate={(helpful, reason) => rate(exchange, helpful, reason)}
                    onHandOver={ticket.isOpen ? undefined : handOver}
                    onAsk={(question) => !writing && thenType(() => send(question))}
                    next={
                      exchange === last
                        ? {
                            retry: () => thenType(() => retry(exchange)),
                            reply: (yes) => thenType(() => send(say(yes ? 'yes' : 'no'), exchange.messageId)),
                          }
                        : undefined
                    }
                  />
                ),
              )}
            </div>
          </div>
        </div>
        <div className="mx-auto w-full max-w-3xl space-y-2 px-4 pb-3">
          {notice && <Alert>{notice}</Alert>}
          {toTeam.error && <Alert>{toTeam.error}</Alert>}
          {ticket.isClosed && last?.status === 'handoff' && <ClosedTicketBar onHandOver={handOver} />}
          {ticket.isOpen && (
            <TicketBar
              recipient={recipient}
              onChoose={(to) => setChosen({ recipient: to, after: lastReply })}
              onAddEmail={company.sendsEmail && !ticket.hasEmail ? handOver : undefined}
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
        {dialog === 'handoff' && (
          <HandoffDialog handOver={ticket.handOver} sendsEmail={company.sendsEmail} onClose={closeHandoff} />
        )}
        {dialog === 'memory' && <MemoryDialog host={host} onClose={() => setDialog(undefined)} />}
      </Suspense>
    </div>
  );
}
