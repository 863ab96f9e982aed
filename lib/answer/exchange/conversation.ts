import { type Conversation, findConversation, setCustomer } from '../../../db/queries/conversations.ts';
import { FootnoteError } from '../../common/index.ts';
import { isUuid, type PlatformContext } from '../../platform/index.ts';

const noSuchConversation = (): FootnoteError =>
  new FootnoteError('not_found', 'There is no such conversation. Leave out conversationId to start a new one.');

async function requireConversation(app: PlatformContext, id: string): Promise<Conversation> {
  const conversation = isUuid(id) && (await findConversation(app.db, id));
  if (!conversation) throw noSuchConversation();
  return conversation;
}

/** Returns the id of its signed-in customer, if it has one. */
export async function assertConversation(app: PlatformContext, id: string): Promise<string | null> {
  return (await requireConversation(app, id)).customerId;
}

/** A signed-in customer's conversation is theirs alone, also on a computer that others use. */
export async function assertOwnConversation(
  app: PlatformContext,
  id: string,
  customerId?: string,
): Promise<Conversation> {
  const conversation = await requireConversation(app, id);
  if (conversation.customerId !== null && conversation.customerId !== customerId) throw noSuchConversation();
  return conversation;
}

/** A visitor's conversation becomes theirs when they sign in. */
export async function resumeConversation(app: PlatformContext, id: string, customerId?: string): Promise<Conversation> {
  const conversation = await assertOwnConversation(app, id, customerId);
  if (customerId && !conversation.customerId && !(await setCustomer(app.db, id, customerId)))
    await assertOwnConversation(app, id, customerId);
  return conversation;
}
