import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { Tabs } from '../ui/tabs.tsx';

export type Recipient = 'assistant' | 'team';

interface Props {
  recipient: Recipient;
  onChoose(recipient: Recipient): void;
  /** Absent once the team has an address. */
  onAddEmail?(): void;
}

/** Shown while the team has the conversation. */
export function TicketBar({ recipient, onChoose, onAddEmail }: Props): ReactNode {
  return (
    <div className="flex flex-wrap items-center justify-between gap-2">
      <Tabs
        label="Write to"
        options={{ assistant: 'Assistant', team: 'Support team' }}
        value={recipient}
        onChange={onChoose}
      />
      {onAddEmail && <Button onClick={onAddEmail}>Add your email</Button>}
    </div>
  );
}

export function ClosedTicketBar({ onHandOver }: { onHandOver(): void }): ReactNode {
  return (
    <div className="flex flex-wrap items-center justify-between gap-2">
      <p role="status" className="min-w-0 flex-1 basis-48 text-sm text-muted">
        The team has closed your request. What you type now goes to the assistant.
      </p>
      <Button onClick={onHandOver}>Write to the team again</Button>
    </div>
  );
}
