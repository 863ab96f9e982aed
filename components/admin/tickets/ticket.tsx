'use client';

import { Check, RotateCcw } from 'lucide-react';
import { useParams } from 'next/navigation';
import type { ReactNode } from 'react';
import type { TicketDetail } from '@/lib/helpdesk/index.ts';
import { Alert } from '../../ui/alert.tsx';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { Empty } from '../../ui/empty.tsx';
import { Select } from '../../ui/field.tsx';
import { useAction } from '../../ui/use-action.ts';
import { api, type Json, useApi } from '../api.ts';
import { Loaded } from '../loaded.tsx';
import { Page } from '../page.tsx';
import { When } from '../when.tsx';
import { Deliveries } from './deliveries.tsx';
import { DEPARTMENT_NAMES, PRIORITY_NAMES, REFRESH_MS, TicketBadges, titleOf } from './labels.tsx';
import { Reply } from './reply.tsx';
import { Transcript } from './transcript.tsx';

export function TicketPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const loaded = useApi<TicketDetail>(`/api/tickets/${id}`, { refreshInterval: REFRESH_MS });
  const reread = (): Promise<unknown> => loaded.mutate();
  const change = useAction((changes: object) => api('PATCH', `/api/tickets/${id}`, changes).then(reread));
  const shown = loaded.data;
  const isOpen = shown?.state === 'open';

  return (
    <Page
      title={shown ? titleOf(shown) : 'Ticket'}
      back={{ href: '/admin/tickets', label: 'Tickets' }}
      description={
        shown && (
          <div className="flex flex-wrap items-center gap-2 text-sm">
            <span>
              #{shown.number} · <When at={shown.createdAt} />
            </span>
            <TicketBadges ticket={shown} />
          </div>
        )
      }
      actions={
        shown && (
          <Button icon={isOpen ? Check : RotateCcw} onClick={() => change.run({ state: isOpen ? 'closed' : 'open' })}>
            {isOpen ? 'Close ticket' : 'Reopen'}
          </Button>
        )
      }
    >
      {change.error && <Alert>{change.error}</Alert>}
      <Loaded from={loaded}>
        {(ticket) => (
          <div className="grid items-start gap-5 lg:grid-cols-[minmax(0,1fr)_18rem]">
            <div className="min-w-0 space-y-5">
              <Transcript ticket={ticket} />
              {/* Hidden and not removed, so that an unsent reply survives a colleague's closing the ticket. */}
              <div hidden={!isOpen}>
                <Reply key={ticket.id} ticket={ticket} onSent={reread} />
              </div>
              {!isOpen && <Empty title="This ticket is closed">Reopen it to write to the customer again.</Empty>}
            </div>
            <div className="min-w-0 space-y-5">
              <Details ticket={ticket} onChange={change.run} />
              <Deliveries ticket={ticket} onRetried={reread} />
            </div>
          </div>
        )}
      </Loaded>
    </Page>
  );
}

function Details({ ticket, onChange }: { ticket: Json<TicketDetail>; onChange(changes: object): void }): ReactNode {
  const { email, department, priority, shortReason, triagedBy } = ticket;
  return (
    <Card title="Details">
      <div className="space-y-4 text-sm">
        <dl>
          <dt className="font-medium">Customer</dt>
          <dd className="mt-0.5 wrap-anywhere text-muted">{email ?? 'No email given'}</dd>
        </dl>
        <Select
          label="Department"
          options={DEPARTMENT_NAMES}
          value={department}
          onChange={(event) => onChange({ department: event.target.value })}
        />
        <Select
          label="Priority"
          options={PRIORITY_NAMES}
          value={priority}
          onChange={(event) => onChange({ priority: event.target.value })}
        />
        <p className="wrap-anywhere text-muted">
          {triagedBy === 'staff' ? 'Sorted by your team.' : `Sorted automatically. ${shortReason}`}
        </p>
      </div>
    </Card>
  );
}
