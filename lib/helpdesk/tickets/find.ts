import { findTicket, lockConversation, type Ticket } from '../../../db/queries/tickets.ts';
import type { Database } from '../../../db/types.ts';
import { FootnoteError } from '../../common/index.ts';

export async function requireTicket(db: Database, id: string): Promise<Ticket> {
  const ticket = await findTicket(db, id);
  if (ticket) return ticket;
  throw new FootnoteError('not_found', 'There is no such ticket. Its conversation may have been erased.');
}

export async function lockTicket(tx: Database, id: string): Promise<Ticket> {
  await lockConversation(tx, (await requireTicket(tx, id)).conversationId);
  return requireTicket(tx, id);
}
