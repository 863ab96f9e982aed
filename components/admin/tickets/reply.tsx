import { BookOpen, Lock, Send } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Review } from '@/db/queries/reviews.ts';
import type { Draft, TicketDetail } from '@/lib/helpdesk/index.ts';
import { reasonOf } from '../../request.ts';
import { Alert } from '../../ui/alert.tsx';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { Checkbox, Input, Textarea } from '../../ui/field.tsx';
import { useAction } from '../../ui/use-action.ts';
import { api, type Json } from '../api.ts';
import { type Concern, Concerns, concernsOf } from '../patterns/concerns.tsx';
import { DraftView, internalRanges } from './draft-view.tsx';

interface Props {
  ticket: Json<TicketDetail>;
  onSent(): Promise<unknown>;
}

/** A review that fails must not keep an agent from the customer, so it is one more thing to confirm. */
function review(ticketId: string, text: string): Promise<Concern[]> {
  return api<Review>('POST', '/api/reviews', { text, ticketId }).then(concernsOf, (error) => [
    { name: 'The reply could not be checked', severity: 'INFO', explanation: reasonOf(error) },
  ]);
}

export function Reply({ ticket, onSent }: Props): ReactNode {
  const [text, setText] = useState('');
  const [close, setClose] = useState(false);
  const [draft, setDraft] = useState<Draft>();
  const [held, setHeld] = useState<{ text: string; concerns: Concern[] }>();
  const [wasSent, setWasSent] = useState(false);
  const concerns = held?.text === text ? held.concerns : undefined;

  const drafting = useAction(async (question?: string) => {
    const made = await api<Draft>('POST', `/api/tickets/${ticket.id}/draft`, { question });
    // The agent's own words are never overwritten.
    setText((typed) => (typed.trim() === '' || typed === draft?.reply ? made.reply : typed));
    setDraft(made);
  });
  const sending = useAction(async (anyway: boolean) => {
    const found = anyway ? [] : await review(ticket.id, text);
    if (found.length > 0) return setHeld({ text, concerns: found });
    await api('POST', `/api/tickets/${ticket.id}/replies`, { text, close });
    await onSent();
    setText('');
    setClose(false);
    setDraft(undefined);
    setHeld(undefined);
    setWasSent(true);
  });
  const quotesInternal =
    draft && internalRanges(draft).some(({ start, end }) => text.includes(draft.reply.slice(start, end)));

  return (
    <Card
      title="Reply"
      description={`The customer sees it in the chat${ticket.repliesByEmail ? ' and gets it by email' : '. It is not emailed'}.`}
      actions={
        <Button icon={BookOpen} busy={drafting.pending} onClick={() => drafting.run()}>
          Draft from the documents
        </Button>
      }
    >
      <div className="space-y-4">
        {drafting.error && <Alert>{drafting.error}</Alert>}
        {draft && (
          <section aria-label="Draft" className="space-y-3 rounded-xl border border-line p-3.5 text-sm">
            <form
              className="flex items-end gap-2"
              onSubmit={(event) => {
                event.preventDefault();
                void drafting.run(String(new FormData(event.currentTarget).get('question')));
              }}
            >
              <Input
                key={draft.question}
                label="Question looked up"
                name="question"
                className="flex-1"
                defaultValue={draft.question}
                maxLength={4000}
                required
              />
              <Button type="submit">Look up</Button>
            </form>
            <DraftView draft={draft} />
            {draft.covered && !text.includes(draft.reply) && (
              <Button onClick={() => setText(`${text.trim()}\n\n${draft.reply}`.trim())}>Add to the reply</Button>
            )}
          </section>
        )}
        <form
          className="space-y-4"
          onSubmit={(event) => {
            event.preventDefault();
            void sending.run(false);
          }}
        >
          <Textarea
            label="Your reply"
            rows={6}
            maxLength={10_000}
            required
            readOnly={sending.pending}
            value={text}
            onChange={(event) => setText(event.target.value)}
          />
          {quotesInternal && (
            <p className="flex gap-2 rounded-lg bg-warning-soft px-3 py-2 text-sm text-warning">
              <Lock size={16} className="mt-0.5 shrink-0" aria-hidden />
              This reply repeats an internal document. Make sure that the customer may read it.
            </p>
          )}
          {concerns && (
            <div role="alert" className="space-y-3 rounded-xl border border-line p-3.5">
              <p className="text-sm font-semibold">Not sent yet. Have another look:</p>
              <Concerns concerns={concerns} />
            </div>
          )}
          {sending.error && <Alert>{sending.error}</Alert>}
          <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
            <Button type="submit" variant="primary" icon={Send} busy={sending.pending}>
              Send reply
            </Button>
            {/* Beside the first button and not in its place, where a double click would press it. */}
            {concerns && <Button onClick={() => sending.run(true)}>Send anyway</Button>}
            <Checkbox label="Then close the ticket" checked={close} onChange={() => setClose(!close)} />
            <span role="status" className="text-sm text-muted">
              {wasSent && text === '' && 'Your reply was sent.'}
            </span>
          </div>
        </form>
      </div>
    </Card>
  );
}
