import { Headset } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { useSay } from './locale.tsx';

export type Recipient = 'assistant' | 'team';

interface Props {
  recipient: Recipient;
  onChoose(recipient: Recipient): void;
  /** Absent once the team has an address, and when no reply would be sent to it. */
  onAddEmail?(): void;
}

/** Shown while the team has the conversation. */
export function TicketBar({ recipient, onChoose, onAddEmail }: Props): ReactNode {
  const say = useSay();
  return (
    <div className="flex flex-wrap items-center justify-between gap-2">
      <Tabs
        label={say('writeTo')}
        options={{ assistant: say('assistant'), team: say('team') }}
        value={recipient}
        onChange={onChoose}
      />
      {onAddEmail && <Button onClick={onAddEmail}>{say('addEmail')}</Button>}
    </div>
  );
}

export function ClosedTicketBar({ onHandOver }: { onHandOver(): void }): ReactNode {
  const say = useSay();
  return (
    <div className="flex flex-wrap items-center justify-between gap-2">
      <p role="status" className="min-w-0 flex-1 basis-48 text-sm text-muted">
        {say('requestClosed')}
      </p>
      <Button onClick={onHandOver}>{say('writeAgain')}</Button>
    </div>
  );
}

/** Leads back to a conversation that the customer left while the team had it. */
export function OtherTicketBar({ isAnswered, onView }: { isAnswered: boolean; onView(): void }): ReactNode {
  const say = useSay();
  return (
    <div className={`border-b border-line ${isAnswered ? 'bg-accent-soft' : 'bg-sunken'}`}>
      <div className="mx-auto flex max-w-3xl items-center gap-2.5 px-4 py-2">
        <Headset size={16} className="shrink-0 text-accent" aria-hidden />
        <p role="status" className="min-w-0 flex-1 text-sm">
          {say(isAnswered ? 'requestAnswered' : 'requestOpen')}
        </p>
        <Button variant={isAnswered ? 'primary' : 'secondary'} onClick={onView}>
          {say('viewRequest')}
        </Button>
      </div>
    </div>
  );
}
