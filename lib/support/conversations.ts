import { z } from 'zod';
import { conversationExists, listMessages, type Message, saveFeedback } from '../../db/queries/conversations.ts';
import type { Footnote } from '../app/footnote.ts';
import { FootnoteError } from '../errors.ts';

const MAX_MESSAGES = 500;

export type CustomerMessage = Omit<
  Message,
  'record' | 'sequence' | 'conversationId' | 'comment' | 'ratedAt' | 'countedOn' | 'countedHelpful'
>;

export const isUuid = (id: string): boolean => z.guid().safeParse(id).success;

export async function assertConversation(app: Footnote, id: string): Promise<void> {
  if (isUuid(id) && (await conversationExists(app.db, id))) return;
  throw new FootnoteError('not_found', 'There is no such conversation. Leave out conversationId to start a new one.');
}

/** For staff: each answer comes with its record. */
export async function getConversation(app: Footnote, id: string): Promise<{ id: string; messages: Message[] }> {
  await assertConversation(app, id);
  return { id, messages: await listMessages(app.db, id, MAX_MESSAGES) };
}

/** For the customer who holds the id: only what they were shown. */
export async function getOwnConversation(
  app: Footnote,
  id: string,
): Promise<{ id: string; messages: CustomerMessage[] }> {
  const { messages } = await getConversation(app, id);
  return {
    id,
    messages: messages.map(({ id, role, text, status, mode, sources, citations, related, helpful, createdAt }) => ({
      id,
      role,
      text,
      status,
      mode,
      sources,
      citations,
      related,
      helpful,
      createdAt,
    })),
  };
}

export async function giveFeedback(
  app: Footnote,
  { messageId, helpful, comment }: { messageId: string; helpful: boolean; comment?: string },
): Promise<void> {
  if (
    isUuid(messageId) &&
    (await saveFeedback(app.db, messageId, { helpful, comment: comment ?? null, ratedAt: app.now() }))
  )
    return;
  throw new FootnoteError('not_found', 'There is no such answer. Send the messageId that came with it.');
}
