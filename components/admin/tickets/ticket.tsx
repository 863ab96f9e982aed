'use client';

import { Check, ChevronDown, ChevronUp, RotateCcw } from 'lucide-react';
import { useParams, useRouter } from 'next/navigation';
import { type ReactNode, use, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { useSWRConfig } from 'swr';
import { shortened } from '@/lib/common/index.ts';
import type { TicketDetail, TicketEdit } from '@/lib/helpdesk/index.ts';
import { hasStatus, reasonOf } from '../../request.ts';
import { Alert } from '../../ui/alert.tsx';
import { Button, IconButton } from '../../ui/button.tsx';
import { useAction } from '../../ui/use-action.ts';
import { api, type Json, useApi } from '../api.ts';
import { Loaded } from '../loaded.tsx';
import { Page } from '../page.tsx';
import { BrandContext, useSession } from '../session.ts';
import { When } from '../when.tsx';
import { Deliveries } from './deliveries.tsx';
import { Details } from './details.tsx';
import { TicketBadges, titleOf, whoIsHere } from './labels.tsx';
import { COUNTS_PATH, REFRESH_MS } from './reads.ts';
import { Reply } from './reply.tsx';
import { SavedReplies } from './saved-replies.tsx';
import { lastListPath, LIST_PATH, neighbourOf } from './selection.ts';
import { type Shortcut, Shortcuts } from './shortcuts.tsx';
import { Transcript } from './transcript.tsx';
import { usePresence } from './use-presence.ts';
import { useWriting } from './use-writing.ts';

/** A longer heading would push the newest message off a phone's screen. The whole text is in the conversation. */
const HEADING_LENGTH = 80;

export function TicketPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const { data, error, mutate } = useApi<TicketDetail>(`/api/tickets/${id}`, { refreshInterval: REFRESH_MS });
  const swr = useSWRConfig();
  const reread = (): Promise<unknown> => Promise.all([mutate(), swr.mutate(COUNTS_PATH)]);
  if (data && !hasStatus(error, 404)) return <OpenTicket key={data.id} ticket={data} error={error} reread={reread} />;
  return (
    <Page title="Ticket" back={{ href: lastListPath(), label: 'Tickets' }}>
      <Loaded from={{ error, mutate }}>{() => null}</Loaded>
    </Page>
  );
}

interface Props {
  ticket: Json<TicketDetail>;
  /** Why the last read failed. What was read before stays, and so does the reply. */
  error: unknown;
  reread(): Promise<unknown>;
}

function OpenTicket({ ticket, error, reread }: Props): ReactNode {
  const { id, number } = ticket;
  const isOpen = ticket.state === 'open';
  const router = useRouter();
  const { member } = useSession();
  const { companyName } = use(BrandContext)!;
  const log = useRef<HTMLDivElement>(null);
  const box = useRef<HTMLTextAreaElement>(null);
  const [isPicking, setPicking] = useState(false);
  const [end, setEnd] = useState('');
  const writing = useWriting(ticket, reread, () => log.current?.scrollTo({ top: 0 }));
  const viewers = usePresence(id, writing.reply);
  const change = useAction((edit: TicketEdit) => api('PATCH', `/api/tickets/${id}`, edit).then(reread));
  const toggle = (): unknown => change.run({ state: isOpen ? 'closed' : 'open' });
  const step = useAction(async (way: 'next' | 'previous') => {
    const neighbour = await neighbourOf(number, way);
    if (neighbour) router.push(`${LIST_PATH}/${neighbour}`);
    else setEnd(`There is no ${way} ticket in your list.`);
  });

  function begin(mode: 'reply' | 'note'): void {
    writing.setMode(mode);
    box.current?.focus();
  }

  function insert(saved: string): void {
    // A customer is never given an agent's email address, which some use as their name.
    const agent = member && !member.name.includes('@') ? member.name : companyName;
    const text = saved.replace(/\{(agent|ticket)\}/g, (_, name) => (name === 'agent' ? agent : `#${number}`));
    const field = box.current!;
    flushSync(() => setPicking(false));
    field.focus();
    const [{ reply }, start, caret] = [writing, field.selectionStart, field.selectionStart + text.length];
    flushSync(() => writing.write('reply', reply.slice(0, start) + text + reply.slice(field.selectionEnd)));
    field.setSelectionRange(caret, caret);
  }

  function fillFrom(source: 'saved' | 'documents'): void {
    if (!isOpen) return;
    begin('reply');
    if (source === 'saved') setPicking(true);
    else void writing.drafting.run();
  }

  const shortcuts: Shortcut[] = [
    ['r', 'Write a reply', () => begin('reply')],
    ['n', 'Write a private note', () => begin('note')],
    ['s', 'Use a saved reply', () => fillFrom('saved')],
    ['d', 'Draft from the documents', () => fillFrom('documents')],
    ['Ctrl or ⌘ + Enter', 'Send the reply, or add the note'],
    ...(member ? [['a', 'Assign to me', () => change.run({ assigneeId: member.id })] satisfies Shortcut] : []),
    ['e', 'Close or reopen the ticket', toggle],
    ['j', 'Open the next ticket', () => step.run('next')],
    ['k', 'Open the previous ticket', () => step.run('previous')],
    ['u', 'Go back to the list', () => router.push(lastListPath())],
  ];
  const failure = change.error ?? step.error ?? (error ? reasonOf(error) : undefined);

  return (
    <Page
      title={shortened(titleOf(ticket), HEADING_LENGTH)}
      back={{ href: lastListPath(), label: 'Tickets' }}
      description={
        <div className="flex flex-wrap items-center gap-x-2 gap-y-1 text-sm">
          <span>
            #{number} · <When at={ticket.createdAt} />
          </span>
          <TicketBadges ticket={ticket} />
          <span role="status">{end}</span>
        </div>
      }
      actions={
        <>
          <Shortcuts of={shortcuts} />
          <IconButton icon={ChevronUp} label="Previous ticket" onClick={() => step.run('previous')} />
          <IconButton icon={ChevronDown} label="Next ticket" onClick={() => step.run('next')} />
          <Button icon={isOpen ? Check : RotateCcw} onClick={toggle}>
            {isOpen ? 'Close ticket' : 'Reopen'}
          </Button>
        </>
      }
    >
      {failure && <Alert>{failure}</Alert>}
      <div className="grid items-start gap-5 lg:grid-cols-[minmax(0,1fr)_17rem]">
        <div className="min-w-0 rounded-2xl border border-line bg-surface">
          <Transcript ref={log} ticket={ticket} onChanged={reread} />
          {/* Its room is kept, so that the box does not move under the agent's hands. */}
          <p role="status" className="min-h-8 px-4 py-1.5 text-sm font-medium wrap-anywhere text-warning">
            {whoIsHere(viewers)}
          </p>
          <Reply ticket={ticket} writing={writing} box={box} onSavedReplies={() => setPicking(true)} />
        </div>
        <div className="min-w-0 space-y-5">
          <Details ticket={ticket} onChange={change.run} />
          <Deliveries ticket={ticket} onRetried={reread} />
        </div>
      </div>
      {isPicking && <SavedReplies typed={writing.reply} onPick={insert} onClose={() => setPicking(false)} />}
    </Page>
  );
}
