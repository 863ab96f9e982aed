import { Lock } from 'lucide-react';
import { type ReactNode, type Ref, useState } from 'react';
import type { TicketDetail } from '@/lib/helpdesk/index.ts';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { api, type Json } from '../api.ts';
import { useMay, useSession } from '../session.ts';
import { FixButton } from '../teaching/fix-button.tsx';
import { FixDialog } from '../teaching/fix-dialog.tsx';
import { When } from '../when.tsx';

type Ticket = Json<TicketDetail>;

const KINDS = {
  user: { name: 'Customer', style: 'me-6 bg-sunken' },
  assistant: { name: 'Assistant', style: 'ms-6 border border-line' },
  agent: { name: 'Your team', style: 'ms-6 bg-accent-soft' },
  note: { name: 'Your team', style: 'ms-6 bg-warning-soft' },
};

interface Entry {
  id: string;
  role: keyof typeof KINDS;
  authorName: string | null;
  authorId?: string | null;
  text: string;
  createdAt: string;
  /** For an answer that was refused or marked unhelpful, the question that it failed. */
  failed?: string;
}

function entriesOf({ messages, notes, privateNotes, createdAt }: Ticket): Entry[] {
  // A request made in the chat is both a note and a message.
  const noted = notes
    .filter((note) => !messages.some(({ text }) => text === note))
    .map((text): Entry => ({ id: text, role: 'user', authorName: "Customer's note", text, createdAt }));
  const kept = privateNotes.map((note): Entry => ({ ...note, role: 'note' }));
  const said = messages.map((message, index): Entry => {
    const wentBadly = message.role === 'assistant' && (message.status === 'refused' || message.helpful === false);
    return { ...message, failed: wentBadly ? messages[index - 1]?.text : undefined };
  });
  return [...noted, ...said.filter(({ text }) => text), ...kept].sort((a, b) => a.createdAt.localeCompare(b.createdAt));
}

interface Props {
  ticket: Ticket;
  ref: Ref<HTMLDivElement>;
  onChanged(): Promise<unknown>;
}

export function Transcript({ ticket, ref, onChanged }: Props): ReactNode {
  const { member } = useSession();
  const isAdmin = useMay('admin');
  const [fixing, setFixing] = useState<string>();
  const [deleting, setDeleting] = useState<string>();
  return (
    <>
      {/* A reversed column starts at its end and stays there as it grows, unless the reader has scrolled back. */}
      <div
        ref={ref}
        role="log"
        aria-label="Conversation"
        tabIndex={0}
        className="relative flex max-h-[max(15rem,100dvh-29.5rem)] flex-col-reverse overflow-y-auto rounded-t-2xl px-4 -outline-offset-2"
      >
        <ol aria-label="Messages" className="space-y-2.5 pt-4">
          {entriesOf(ticket).map(({ id, role, authorName, authorId, text, createdAt, failed }) => (
            <li key={id} className={`rounded-xl px-3.5 py-2.5 ${KINDS[role].style}`}>
              <p className="flex flex-wrap items-center gap-x-2 text-xs text-muted">
                <bdi className="font-medium wrap-anywhere text-ink">{authorName ?? KINDS[role].name}</bdi>
                <When at={createdAt} />
                {role === 'note' && (
                  <span className="flex items-center gap-1 font-medium text-warning">
                    <Lock size={12} aria-hidden /> Private note
                  </span>
                )}
                {role === 'note' && (isAdmin || authorId === member?.id) && (
                  <button type="button" className="-m-1 ms-auto p-1 underline" onClick={() => setDeleting(id)}>
                    Delete<span className="sr-only"> this note</span>
                  </button>
                )}
              </p>
              <p dir="auto" className="mt-1 wrap-anywhere whitespace-pre-wrap">
                {text}
              </p>
              {failed && (
                <div className="mt-2 empty:hidden">
                  <FixButton question={failed} onClick={() => setFixing(failed)} />
                </div>
              )}
            </li>
          ))}
        </ol>
      </div>
      {fixing && <FixDialog question={fixing} onClose={() => setFixing(undefined)} />}
      {deleting && (
        <FormDialog
          title="Delete this note?"
          submit="Delete"
          danger
          onClose={() => setDeleting(undefined)}
          onSubmit={() => api('DELETE', `/api/tickets/${ticket.id}/notes/${deleting}`).then(onChanged)}
        >
          <p>It is deleted for the whole team, for good.</p>
        </FormDialog>
      )}
    </>
  );
}
