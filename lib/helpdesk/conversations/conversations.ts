import { findConversation, listMessages, type Message, saveFeedback } from '../../../db/queries/conversations.ts';
import { stopReusing } from '../../../db/queries/reuse.ts';
import type { Choice, FeedbackReason } from '../../../db/schema/conversations.ts';
import { type AnswerContext, assertConversation, assertOwnConversation } from '../../answer/index.ts';
import { FootnoteError } from '../../common/index.ts';
import { languageOf } from '../../language/index.ts';
import { isUuid, masked, type PlatformContext } from '../../platform/index.ts';

const MAX_MESSAGES = 500;

export type StaffMessage = Omit<Message, 'countedOn' | 'countedHelpful' | 'choices'> & { choices?: Choice[] };
export type CustomerMessage = Omit<StaffMessage, 'record' | 'sequence' | 'conversationId' | 'comment' | 'ratedAt'>;

const forStaff = ({ countedOn: _day, countedHelpful: _rating, choices, ...message }: Message): StaffMessage => ({
  ...message,
  ...(choices && { choices }),
});

/** Each field is named, so that a new column is not shown to customers by accident. */
function forCustomer(message: Message): CustomerMessage {
  const { id, role, authorName, text, language, status, mode, helpful, reason, createdAt } = message;
  const { sources, citations, related, choices } = message;
  const evidence = { sources, citations, related, ...(choices && { choices }) };
  return { id, role, authorName, text, language, status, mode, ...evidence, helpful, reason, createdAt };
}

/** For staff: each answer comes with its record. */
export async function getConversation(
  app: PlatformContext,
  id: string,
): Promise<{ id: string; customerId: string | null; language: string | null; messages: StaffMessage[] }> {
  const customerId = await assertConversation(app, id);
  const stored = await listMessages(app.db, id, MAX_MESSAGES);
  const language = (await findConversation(app.db, id))?.language ?? null;
  return { id, customerId, language, messages: stored.map(forStaff) };
}

/** For the customer who holds the id: only what they were shown. */
export async function getOwnConversation(
  app: PlatformContext,
  id: string,
  customerId?: string,
): Promise<{ id: string; messages: CustomerMessage[] }> {
  await assertOwnConversation(app, id, customerId);
  const messages = await listMessages(app.db, id, MAX_MESSAGES);
  return { id, messages: messages.map(forCustomer) };
}

/** What passes between the customer and the team is stored with no language, and a page needs one to show it. */
export async function withLanguages(
  { dictionary }: AnswerContext,
  messages: CustomerMessage[],
): Promise<CustomerMessage[]> {
  const known: CustomerMessage[] = [];
  for (const message of messages) {
    const isUnknown = message.status === 'handoff' && !message.language;
    const found = isUnknown && (await languageOf(message.text, [known.at(-1)?.language], { dictionary }));
    known.push(found ? { ...message, language: found } : message);
  }
  return known;
}

export async function giveFeedback(
  app: PlatformContext,
  {
    messageId,
    helpful,
    reason,
    comment,
  }: { messageId: string; helpful: boolean; reason?: FeedbackReason; comment?: string },
): Promise<void> {
  const feedback = {
    helpful,
    reason: (!helpful && reason) || null,
    comment: comment ? await masked(app, comment) : null,
    ratedAt: app.now(),
  };
  if (!isUuid(messageId) || !(await saveFeedback(app.db, messageId, feedback)))
    throw new FootnoteError('not_found', 'There is no such answer. Send the messageId that came with it.');
  if (!helpful) await stopReusing(app.db, messageId);
}
