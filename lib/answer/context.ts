import type { SearchContext } from '../knowledge/index.ts';
import type { Reader } from '../models/index.ts';
import type { Capacity } from './exchange/capacity.ts';
import type { Specialists } from './exchange/specialists.ts';

export interface AnswerContext extends SearchContext {
  capacity: Capacity;
  reader?: Reader;
  specialists?: Specialists;
  /** For a customer who asks for a person. Tickets are the helpdesk's, which comes after this area. */
  openTicket(request: { conversationId: string; note: string }): Promise<{ isNew: boolean; needsEmail: boolean }>;
}
