import Link from 'next/link';
import type { ReactNode } from 'react';
import type { Assignee, TicketDetail, TicketEdit } from '@/lib/helpdesk/index.ts';
import { Card } from '../../ui/card.tsx';
import { Select } from '../../ui/field.tsx';
import { type Json, useApi, withQuery } from '../api.ts';
import { useSession } from '../session.ts';
import { fieldsOf, type Level, levelOf, LEVELS, namesById } from './labels.tsx';
import { useDepartments } from './reads.ts';
import { LIST_PATH } from './selection.ts';

export function Details({
  ticket,
  onChange,
}: {
  ticket: Json<TicketDetail>;
  onChange(edit: TicketEdit): void;
}): ReactNode {
  const { email, customerId, assignee, departmentId, departmentName, shortReason, triagedBy } = ticket;
  const { member } = useSession();
  const assignees = useApi<{ assignees: Assignee[] }>('/api/tickets/assignees').data?.assignees;
  const departments = useDepartments().data?.departments;
  const customer = email ?? customerId;
  return (
    <Card title="Details">
      <div className="space-y-4 text-sm">
        <dl className="wrap-anywhere">
          <dt className="font-medium">Customer</dt>
          <dd className="mt-0.5 text-muted">{email ?? 'No email given'}</dd>
          {customerId && <dd className="text-muted">Signed in as {customerId}</dd>}
          {customer && (
            <dd className="mt-1">
              <Link href={withQuery(LIST_PATH, { status: 'any', search: customer })} prefetch={false} className="link">
                Find their other tickets
              </Link>
            </dd>
          )}
        </dl>
        <Select
          label="Assigned to"
          options={{ none: 'Nobody', ...namesById(assignees), ...namesById(assignee ? [assignee] : []) }}
          value={assignee?.id ?? 'none'}
          hint={
            member &&
            member.id !== assignee?.id && (
              <button type="button" className="link" onClick={() => onChange({ assigneeId: member.id })}>
                Assign to me
              </button>
            )
          }
          onChange={({ target }) => onChange({ assigneeId: target.value })}
        />
        <Select
          label="Department"
          options={{ ...namesById(departments), [departmentId]: departmentName }}
          value={departmentId}
          onChange={({ target }) => onChange({ departmentId: target.value })}
        />
        <Select
          label="Priority"
          options={LEVELS}
          value={levelOf(ticket)}
          onChange={({ target }) => onChange(fieldsOf(target.value as Level))}
        />
        <p className="wrap-anywhere text-muted">
          {triagedBy === 'staff' ? 'Sorted by your team.' : `Sorted automatically. ${shortReason}`}
        </p>
      </div>
    </Card>
  );
}
