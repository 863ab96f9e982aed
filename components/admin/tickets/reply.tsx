import { BookOpen, Lock, MessageSquareText, Send } from 'lucide-react';
import type { ReactNode, RefObject } from 'react';
import { MAX_REPLY_LENGTH } from '@/lib/common/index.ts';
import type { Draft, TicketDetail } from '@/lib/helpdesk/index.ts';
import { Alert } from '../../ui/alert.tsx';
import { Button } from '../../ui/button.tsx';
import { Checkbox, Input, Textarea } from '../../ui/field.tsx';
import { Tabs } from '../../ui/tabs.tsx';
import type { Json } from '../api.ts';
import { DraftView } from './draft-view.tsx';
import { ReplyNotices } from './reply-notices.tsx';
import type { Writing } from './use-writing.ts';

const MODES = { reply: 'Reply', note: 'Private note' };

interface Props {
  ticket: Json<TicketDetail>;
  writing: Writing;
  box: RefObject<HTMLTextAreaElement | null>;
  onSavedReplies(): void;
}

function audienceOf({ state, repliesByEmail }: Json<TicketDetail>): string {
  if (state === 'closed') return 'This ticket is closed. Reopen it to write to the customer again.';
  return `The customer sees it in the chat${repliesByEmail ? ' and gets it by email' : '. It is not emailed'}.`;
}

/** The box stays when a colleague closes the ticket. Otherwise the agent's next letters would act as shortcuts. */
export function Reply({ ticket, writing, box, onSavedReplies }: Props): ReactNode {
  const { mode, draft, drafting, sending, noting, concerns, close } = writing;
  const isNote = mode === 'note';
  const canReply = !isNote && ticket.state === 'open';
  const action = isNote ? noting : sending;

  return (
    <div className={`space-y-3 rounded-b-2xl border-t border-line p-4 ${isNote ? 'bg-warning-soft' : ''}`}>
      <div className="flex flex-wrap items-center justify-between gap-2">
        <Tabs label="What to write" options={MODES} value={mode} onChange={writing.setMode} />
        {canReply && (
          <div className="flex flex-wrap gap-2">
            <Button icon={MessageSquareText} aria-haspopup="dialog" onClick={onSavedReplies}>
              Saved replies
            </Button>
            <Button icon={BookOpen} busy={drafting.pending} onClick={() => drafting.run()}>
              Draft<span className="-ms-0.5 max-sm:sr-only"> from the documents</span>
            </Button>
          </div>
        )}
      </div>
      <form
        className="space-y-3"
        onSubmit={(event) => {
          event.preventDefault();
          if (isNote || canReply) void action.run();
        }}
      >
        <Textarea
          ref={box}
          label={isNote ? 'Your note' : 'Your reply'}
          hideLabel
          placeholder={isNote ? 'Write to your team' : 'Write to the customer'}
          hint={isNote ? 'Only your team sees it. It is never sent to the customer.' : audienceOf(ticket)}
          style={{ fieldSizing: 'content', minHeight: '6rem', maxHeight: '50dvh' }}
          maxLength={MAX_REPLY_LENGTH}
          required
          readOnly={action.pending}
          value={writing[mode]}
          onChange={({ target }) => writing.write(mode, target.value)}
          onKeyDown={({ key, ctrlKey, metaKey, currentTarget }) =>
            key === 'Enter' && (ctrlKey || metaKey) && currentTarget.form?.requestSubmit()
          }
        />
        {!isNote && (
          <ReplyNotices
            writing={writing}
            onRead={() => {
              writing.markSeen();
              box.current?.focus();
            }}
          />
        )}
        {action.error && <Alert>{action.error}</Alert>}
        <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
          <Button
            type="submit"
            variant="primary"
            icon={isNote ? Lock : Send}
            busy={action.pending}
            disabled={!isNote && !canReply}
          >
            {isNote ? 'Add note' : 'Send reply'}
          </Button>
          {/* Beside the first button and not in its place, where a double click would press it. */}
          {canReply && concerns && <Button onClick={() => sending.run(true)}>Send anyway</Button>}
          {canReply && (
            <Checkbox label="Then close the ticket" checked={close} onChange={() => writing.setClose(!close)} />
          )}
          <span role="status" className="text-sm text-muted">
            {writing.done}
          </span>
        </div>
      </form>
      {canReply && drafting.error && <Alert>{drafting.error}</Alert>}
      {canReply && draft && <DraftPanel draft={draft} writing={writing} />}
    </div>
  );
}

function DraftPanel({ draft, writing: { reply, write, drafting } }: { draft: Draft; writing: Writing }): ReactNode {
  return (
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
      {draft.covered && !reply.includes(draft.reply) && (
        <Button onClick={() => write('reply', `${reply.trim()}\n\n${draft.reply}`.trim())}>Add to the reply</Button>
      )}
    </section>
  );
}
