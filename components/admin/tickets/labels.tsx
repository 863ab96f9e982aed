import type { ReactNode } from 'react';
import type { ShownTicket, TicketEdit, Viewer } from '@/lib/helpdesk/index.ts';
import { Badge } from '../../ui/badge.tsx';
import type { Json } from '../api.ts';

type Ticket = Json<ShownTicket>;

/** The API's `priority` and `urgent`, as one scale. */
export const LEVELS = { URGENT: 'Urgent', HIGH: 'High', MEDIUM: 'Medium', LOW: 'Low' };
export type Level = keyof typeof LEVELS;

export const levelOf = ({ urgent, priority }: Ticket): Level => (urgent ? 'URGENT' : priority);

export const fieldsOf = (level: Level): Pick<TicketEdit, 'priority' | 'urgent'> =>
  level === 'URGENT' ? { urgent: true } : { priority: level, urgent: false };

export const titleOf = ({ subject }: Ticket): string => subject || 'Asked for a person';

export const namesById = (rows: { id: string; name: string }[] = []): Record<string, string> =>
  Object.fromEntries(rows.map(({ id, name }) => [id, name]));

/** Those who type matter most, so the others are left out while anyone does. */
export function whoIsHere(viewers: Viewer[]): string {
  const typing = viewers.filter((viewer) => viewer.typing);
  const names = (typing.length > 0 ? typing : viewers).map(({ name }) => name);
  if (names.length === 0) return '';
  const doing = typing.length > 0 ? 'typing a reply' : 'viewing this ticket';
  return `${new Intl.ListFormat('en').format(names)} ${names.length > 1 ? 'are' : 'is'} ${doing}.`;
}

export function TicketBadges({ ticket }: { ticket: Ticket }): ReactNode {
  const level = levelOf(ticket);
  const isOpen = ticket.state === 'open';
  return (
    <>
      <Badge tone={isOpen && (level === 'URGENT' || level === 'HIGH') ? 'bad' : 'plain'}>
        {LEVELS[level]} priority
      </Badge>
      <Badge>{ticket.departmentName}</Badge>
      {isOpen ? (
        <Badge tone={ticket.awaitsReply ? 'warning' : 'good'}>{ticket.awaitsReply ? 'Needs a reply' : 'Replied'}</Badge>
      ) : (
        <Badge>Closed</Badge>
      )}
    </>
  );
}
