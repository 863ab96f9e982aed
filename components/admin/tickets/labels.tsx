import type { ReactNode } from 'react';
import type { ShownTicket } from '@/lib/helpdesk/index.ts';
import { Badge } from '../../ui/badge.tsx';
import type { Json } from '../api.ts';

export const DEPARTMENT_NAMES = {
  BILLING: 'Billing',
  TECHNICAL: 'Technical',
  SHIPPING: 'Shipping',
  GENERAL: 'General',
};
export const PRIORITY_NAMES = { HIGH: 'High', MEDIUM: 'Medium', LOW: 'Low' };

export const REFRESH_MS = 5000;

export const titleOf = ({ subject }: Json<ShownTicket>): string => subject || 'Asked for a person';

export function TicketBadges({ ticket }: { ticket: Json<ShownTicket> }): ReactNode {
  const { state, awaitsReply, department, priority, urgent } = ticket;
  const isOpen = state === 'open';
  return (
    <>
      <Badge tone={isOpen && priority === 'HIGH' ? 'bad' : 'plain'}>
        {urgent ? 'Urgent' : `${PRIORITY_NAMES[priority]} priority`}
      </Badge>
      <Badge>{DEPARTMENT_NAMES[department]}</Badge>
      {isOpen ? (
        <Badge tone={awaitsReply ? 'warning' : 'good'}>{awaitsReply ? 'Needs a reply' : 'Replied'}</Badge>
      ) : (
        <Badge>Closed</Badge>
      )}
    </>
  );
}
