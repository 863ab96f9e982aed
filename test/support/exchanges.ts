import { randomUUID } from 'node:crypto';
import { appendMessages, createConversation } from '../../db/queries/conversations.ts';

/** Stores a question and its answer as a new conversation, without running the models. */
export async function storeExchange(app, question, { at = app.now(), status = 'refused', ...answer } = {}) {
  const [conversationId, messageId] = [randomUUID(), randomUUID()];
  await createConversation(app.db, { id: conversationId }, new Date(at));
  const said = [
    { id: randomUUID(), role: 'user', text: question, status },
    { id: messageId, role: 'assistant', text: 'A reply.', status, ...answer },
  ];
  await appendMessages(app.db, conversationId, said, new Date(at));
  return { conversationId, messageId };
}
