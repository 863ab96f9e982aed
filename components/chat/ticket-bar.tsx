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
