import Link from 'next/link';
import type { ReactNode } from 'react';
import type { ListedTicket } from '@/lib/helpdesk/index.ts';
import type { Json } from '../api.ts';
import { When } from '../when.tsx';
import { TicketBadges, titleOf, whoIsHere } from './labels.tsx';
import { LIST_PATH } from './selection.ts';
import { useUnsent } from './unsent.ts';

/** Empty when the last message would only repeat what the title was made from. */
function previewOf({ lastMessage, subject, createdAt, notes }: Json<ListedTicket>): string {
  if (!lastMessage || lastMessage.createdAt <= createdAt) return '';
  const { role, authorName, text } = lastMessage;
  if (role === 'user' && (text === subject || notes.some((note) => note.startsWith(text)))) return '';
  return `${role === 'user' ? 'Customer' : (authorName ?? 'Your team')}: ${text}`;
}

export function TicketRow({ ticket }: { ticket: Json<ListedTicket> }): ReactNode {
  const { id, number, email, assignee, lastMessage, createdAt, state, awaitsReply, viewers } = ticket;
  const [unsent] = useUnsent(id);
  const preview = previewOf(ticket);
  const remarks = [whoIsHere(viewers), unsent.reply && 'You have an unsent reply.'].filter(Boolean).join(' ');
  return (
    <li className="relative -mx-4 flex flex-col gap-x-4 gap-y-1.5 px-4 py-3 text-sm first:rounded-t-2xl last:rounded-b-2xl focus-within:bg-page hover:bg-page md:flex-row">
      <div className="min-w-0 flex-1 space-y-0.5">
        <Link
          href={`${LIST_PATH}/${id}`}
          prefetch={false}
          className={`line-clamp-2 scroll-my-24 text-base wrap-anywhere after:absolute after:inset-0 ${state === 'open' && awaitsReply ? 'font-semibold' : ''}`}
        >
          <bdi>{titleOf(ticket)}</bdi>
        </Link>
        {preview && <p className="truncate">{preview}</p>}
        <p className="wrap-anywhere text-muted">
          #{number} · <When at={preview ? lastMessage!.createdAt : createdAt} /> · {email ?? 'No email given'}
        </p>
        {remarks && <p className="font-medium wrap-anywhere text-accent">{remarks}</p>}
      </div>
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1.5 md:flex-col md:items-end">
        <div className="flex flex-wrap gap-1.5">
          <TicketBadges ticket={ticket} />
        </div>
        <p className="max-w-56 truncate text-muted">{assignee ? `Assigned to ${assignee.name}` : 'Unassigned'}</p>
      </div>
    </li>
  );
}
