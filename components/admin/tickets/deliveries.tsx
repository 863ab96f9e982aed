import type { ReactNode } from 'react';
import type { TicketDetail } from '@/lib/helpdesk/index.ts';
import { Alert } from '../../ui/alert.tsx';
import { Badge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { useAction } from '../../ui/use-action.ts';
import { api, type Json } from '../api.ts';
import { When } from '../when.tsx';

const EVENTS = {
  'ticket.opened': 'New ticket',
  'ticket.updated': 'Added details',
  'ticket.message': "Customer's message",
  'ticket.replied': 'Reply',
};

function StateBadge({ state, lastError }: Json<TicketDetail['deliveries'][number]>): ReactNode {
  if (state === 'sent') return <Badge tone="good">Sent</Badge>;
  if (state === 'failed') return <Badge tone="bad">Failed</Badge>;
  return lastError ? <Badge tone="warning">Retrying</Badge> : <Badge>Sending</Badge>;
}

interface Props {
  ticket: Json<TicketDetail>;
  onRetried(): Promise<unknown>;
}

export function Deliveries({ ticket, onRetried }: Props): ReactNode {
  const retry = useAction((id: string) =>
    api('POST', `/api/tickets/${ticket.id}/deliveries/${id}/retry`).then(onRetried),
  );
  return (
    <Card title="Email and webhook">
      {retry.error && <Alert>{retry.error}</Alert>}
      {ticket.deliveries.length === 0 ? (
        <p className="text-sm text-muted">
          Nothing has gone out for this ticket. An admin can set up email or a webhook under Settings.
        </p>
      ) : (
        <ul aria-label="Deliveries" className="-my-3 divide-y divide-line text-sm">
          {ticket.deliveries.map((delivery) => {
            const { id, event, channel, attempts, lastError, nextAttemptAt, sentAt } = delivery;
            const name = `${EVENTS[event]} by ${channel}`;
            return (
              <li key={id} className="space-y-1.5 py-3">
                <div className="flex items-start justify-between gap-2">
                  <span className="font-medium">{name}</span>
                  <StateBadge {...delivery} />
                </div>
                {sentAt && (
                  <p className="text-muted">
                    <When at={sentAt} />
                  </p>
                )}
                {lastError && (
                  <>
                    <p className="wrap-anywhere text-danger">{lastError}</p>
                    <p className="text-muted">
                      Attempts: {attempts}.{' '}
                      {nextAttemptAt && (
                        <>
                          Next: <When at={nextAttemptAt} />
                        </>
                      )}
                    </p>
                    <Button aria-label={`Retry now: ${name}`} onClick={() => retry.run(id)}>
                      Retry now
                    </Button>
                  </>
                )}
              </li>
            );
          })}
        </ul>
      )}
    </Card>
  );
}
