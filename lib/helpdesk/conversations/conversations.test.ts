import { eq } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { messages } from '../../../db/schema/conversations.ts';
import { answerTo, put, useFootnote } from '../../../test/support/app.ts';
import { getConversation, getOwnConversation } from './conversations.ts';

const context = useFootnote();
const QUESTION = 'How many days do I have to return an item?';

test('choices are reused and reloaded with their answer, and are absent where there are none', async () => {
  const { app } = context;
  await put(app, 'returns.txt', 'Returns\n\nYou can return any item within 30 days of delivery.');
  const everywhere = async (answer) => [
    answer,
    (await getOwnConversation(app, answer.conversationId)).messages[1],
    (await getConversation(app, answer.conversationId)).messages[1],
  ];
  const first = await answerTo(app, QUESTION);
  for (const shown of await everywhere(first)) expect(shown).not.toHaveProperty('choices');

  const choices = [{ label: 'Laptops', question: 'How many days do I have to return a laptop?' }];
  await app.db.update(messages).set({ choices }).where(eq(messages.id, first.messageId));
  for (const shown of await everywhere(await answerTo(app, QUESTION))) expect(shown.choices).toEqual(choices);
});
