import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { bodyOf } from '../faults/client.ts';

const QUESTION = 'How much does gift wrapping cost?';
const SOURCE = 'gift-wrapping.md';
const policy = (price) => `# Gift wrapping\n\nGift wrapping costs $${price} for each item.`;
/** Doubled until the questions before the date were all answered before it. */
const LEADS_MS = [2000, 4000, 8000, 16_000, 32_000, 64_000];

/** Publishing, a date passing and deleting, each done on one web process and asked about first on the other. */
export async function changesAreHonoured({ one, other, provider }) {
  provider.mock.reply = ({ messages }) => {
    const stated = /Gift wrapping costs \$\d+ for each item\./.exec(messages.at(-1).content);
    return stated ? `${stated[0]} [1]` : 'I cannot tell.';
  };
  async function answerOf(client) {
    const { answer, status, conversationId } = bodyOf(await client.ask(QUESTION));
    const { messages } = await client.get(`/api/conversations/${conversationId}`);
    return {
      says: status === 'refused' ? status : /\$\d+/.exec(answer)?.[0],
      cached: messages[1].record.cached === true,
    };
  }
  const askAround = async () => [await answerOf(other), await answerOf(one), await answerOf(other)];
  /** The first is made afresh, and both processes then reuse it. */
  const assertFresh = (answers, says) =>
    assert.deepEqual(
      answers,
      [false, true, true].map((cached) => ({ says, cached })),
    );

  bodyOf(await one.ingest(SOURCE, policy(3)));
  assertFresh(await askAround(), '$3');

  const { id } = (await one.list('documents')).find(({ source }) => source === SOURCE);
  bodyOf(await one.ingest(SOURCE, policy(4), { draft: true }));
  assert.equal((await answerOf(other)).says, '$3');
  bodyOf(await one.send('POST', `/api/documents/${id}/publish`, {}));
  assertFresh(await askAround(), '$4');

  for (const [round, lead] of LEADS_MS.entries()) {
    const [date, price] = [new Date(Date.now() + lead), 5 + round];
    bodyOf(await one.ingest(SOURCE, policy(price), { effectiveFrom: date.toISOString() }));
    const before = await askAround();
    const wasInTime = Date.now() < date;
    await setTimeout(Math.max(0, date - Date.now()) + 5);
    if (!wasInTime && lead < LEADS_MS.at(-1)) continue;
    assertFresh(before, `$${price - 1}`);
    assertFresh(await askAround(), `$${price}`);
    break;
  }

  bodyOf(await one.send('DELETE', `/api/documents/${id}`));
  assertFresh(await askAround(), 'refused');
  provider.mock.reset();
  return "each reused the other's answer, until publishing, a date passing or deleting ended it";
}
