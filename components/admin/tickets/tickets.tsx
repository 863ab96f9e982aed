'use client';

import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import type { ShownTicket } from '@/lib/helpdesk/index.ts';
import { Empty } from '../../ui/empty.tsx';
import { Select } from '../../ui/field.tsx';
import { Row, Rows } from '../../ui/rows.tsx';
import { Tabs } from '../../ui/tabs.tsx';
import { usePages, withQuery } from '../api.ts';
import { Loaded } from '../loaded.tsx';
import { Page } from '../page.tsx';
import { When } from '../when.tsx';
import { DEPARTMENT_NAMES, PRIORITY_NAMES, REFRESH_MS, TicketBadges, titleOf } from './labels.tsx';

const STATES = { open: 'Open', closed: 'Closed', '': 'All' };

export function Tickets(): ReactNode {
  const [state, setState] = useState<keyof typeof STATES>('open');
  const [department, setDepartment] = useState('');
  const [priority, setPriority] = useState('');
  const path = withQuery('/api/tickets', { state, department, priority, limit: 50 });
  const tickets = usePages<ShownTicket>(path, 'tickets', REFRESH_MS);
  const empty =
    department || priority || state === 'closed' ? (
      <Empty title="No ticket matches these filters" />
    ) : (
      <Empty title="Nobody is waiting">A ticket appears here when a customer asks for a person.</Empty>
    );

  return (
    <Page title="Tickets" description="Customers who asked for a person, newest first.">
      <div className="flex flex-wrap items-center justify-between gap-3">
        <Tabs label="State" options={STATES} value={state} onChange={setState} />
        <div className="flex flex-wrap gap-2">
          <Select
            label="Department"
            hideLabel
            options={{ '': 'Any department', ...DEPARTMENT_NAMES }}
            value={department}
            onChange={(event) => setDepartment(event.target.value)}
          />
          <Select
            label="Priority"
            hideLabel
            options={{ '': 'Any priority', ...PRIORITY_NAMES }}
            value={priority}
            onChange={(event) => setPriority(event.target.value)}
          />
        </div>
      </div>
      <Loaded from={tickets} empty={empty}>
        {(rows) => (
          <Rows label="Tickets">
            {rows.map((ticket) => (
              <Row
                key={ticket.id}
                title={
                  <Link href={`/admin/tickets/${ticket.id}`} prefetch={false} className="hover:underline">
                    {titleOf(ticket)}
                  </Link>
                }
                detail={
                  <>
                    #{ticket.number} · {ticket.email ?? 'No email given'} · <When at={ticket.createdAt} />
                  </>
                }
              >
                <TicketBadges ticket={ticket} />
              </Row>
            ))}
          </Rows>
        )}
      </Loaded>
    </Page>
  );
}
