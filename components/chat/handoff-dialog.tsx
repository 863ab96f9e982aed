import type { ReactNode } from 'react';
import { MAX_QUESTION_LENGTH } from '@/lib/common/index.ts';
import { Input, Textarea } from '../ui/field.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import type { Ticket } from './use-ticket.ts';

export default function HandoffDialog({ ticket, onClose }: { ticket: Ticket; onClose(): void }): ReactNode {
  return (
    <FormDialog title="Talk to a person" submit="Send to the team" onSubmit={ticket.handOver} onClose={onClose}>
      <p className="text-muted">The team gets this conversation, and their reply appears here.</p>
      <Input
        label="Your email"
        name="email"
        type="email"
        autoComplete="email"
        hint="So that they can reach you if you leave."
        required
      />
      <Textarea label="Anything to add? (optional)" name="note" rows={3} maxLength={MAX_QUESTION_LENGTH} />
    </FormDialog>
  );
}
