import { findConversation, setCustomer } from '../../../db/queries/conversations.ts';
import { FootnoteError } from '../../common/index.ts';
import { isUuid, type PlatformContext } from '../../platform/index.ts';

const noSuchConversation = (): FootnoteError =>
  new FootnoteError('not_found', 'There is no such conversation. Leave out conversationId to start a new one.');

/** Returns the id of its signed-in customer, if it has one. */
export async function assertConversation(app: PlatformContext, id: string): Promise<string | null> {
  const conversation = isUuid(id) && (await findConversation(app.db, id));
  if (!conversation) throw noSuchConversation();
  return conversation.customerId;
}

/** A signed-in customer's conversation is theirs alone, also on a computer that others use. */
export async function assertOwnConversation(
  app: PlatformContext,
  id: string,
  customerId?: string,
): Promise<string | null> {
  const owner = await assertConversation(app, id);
  if (owner !== null && owner !== customerId) throw noSuchConversation();
  return owner;
}

/** A visitor's conversation becomes theirs when they sign in. */
export async function resumeConversation(app: PlatformContext, id: string, customerId?: string): Promise<void> {
  const owner = await assertOwnConversation(app, id, customerId);
  if (customerId && !owner && !(await setCustomer(app.db, id, customerId)))
    await assertOwnConversation(app, id, customerId);
}
