import { z } from 'zod';
import { route, ticketDetailReply, ticketFields, ticketReply } from '@/lib/api/index.ts';
import { changeTicket, getTicket } from '@/lib/helpdesk/index.ts';

export const GET = route(
  { summary: 'Read a ticket with its transcript and deliveries', access: 'tickets', reply: ticketDetailReply },
  ({ app, id }) => getTicket(app, id),
);

const edit = ticketFields.extend({
  urgent: z.boolean().describe('The step above the priority HIGH, which it implies.'),
  assigneeId: z.union([z.literal('none'), z.guid()], { error: "must be a member's id, or none" }),
});

export const PATCH = route(
  { summary: 'Change a ticket', access: 'tickets', body: edit.partial().strict(), reply: ticketReply },
  async ({ app, id, body, about }) => {
    const ticket = await changeTicket(app, id, body);
    const { departmentId, urgent, assigneeId, ...plain } = body;
    const changed = [
      ...Object.values(plain),
      departmentId && ticket.departmentName,
      urgent && 'urgent',
      assigneeId !== undefined && `assigned to ${ticket.assignee?.name ?? 'nobody'}`,
    ];
    about([`Ticket #${ticket.number}`, ...changed.filter(Boolean)].join(', '));
    return ticket;
  },
);
