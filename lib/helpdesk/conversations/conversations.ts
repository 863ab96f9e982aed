import { listMessages, type Message, saveFeedback } from '../../../db/queries/conversations.ts';
import { stopReusing } from '../../../db/queries/reuse.ts';
import type { Choice } from '../../../db/schema/conversations.ts';
import { assertConversation, assertOwnConversation } from '../../answer/index.ts';
import { FootnoteError } from '../../common/index.ts';
import { isUuid, masked, type PlatformContext } from '../../platform/index.ts';

const MAX_MESSAGES = 500;

export type StaffMessage = Omit<Message, 'countedOn' | 'countedHelpful' | 'choices'> & { choices?: Choice[] };
export type CustomerMessage = Omit<
  StaffMessage,
  'record' | 'sequence' | 'conversationId' | 'comment' | 'ratedAt' | 'language' | 'reason'
>;

const forStaff = ({ countedOn: _day, countedHelpful: _rating, choices, ...message }: Message): StaffMessage => ({
  ...message,
  ...(choices && { choices }),
});

/** For staff: each answer comes with its record. */
export async function getConversation(
  app: PlatformContext,
  id: string,
): Promise<{ id: string; customerId: string | null; messages: StaffMessage[] }> {
  const customerId = await assertConversation(app, id);
  const stored = await listMessages(app.db, id, MAX_MESSAGES);
  return { id, customerId, messages: stored.map(forStaff) };
}

/** For the customer who holds the id: only what they were shown. */
export async function getOwnConversation(
  app: PlatformContext,
  id: string,
  customerId?: string,
): Promise<{ id: string; messages: CustomerMessage[] }> {
  await assertOwnConversation(app, id, customerId);
  const messages = await listMessages(app.db, id, MAX_MESSAGES);
  return {
    id,
    messages: messages.map(
      ({ id, role, authorName, text, status, mode, sources, citations, related, choices, helpful, createdAt }) => ({
        id,
        role,
        authorName,
        text,
        status,
        mode,
        sources,
        citations,
        related,
        ...(choices && { choices }),
        helpful,
        createdAt,
      }),
    ),
  };
}

export async function giveFeedback(
  app: PlatformContext,
  { messageId, helpful, comment }: { messageId: string; helpful: boolean; comment?: string },
): Promise<void> {
  const feedback = { helpful, comment: comment ? await masked(app, comment) : null, ratedAt: app.now() };
  if (!isUuid(messageId) || !(await saveFeedback(app.db, messageId, feedback)))
    throw new FootnoteError('not_found', 'There is no such answer. Send the messageId that came with it.');
  if (!helpful) await stopReusing(app.db, messageId);
}
