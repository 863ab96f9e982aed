import { createParser } from 'eventsource-parser';
import { beforeAll, describe, expect, test } from 'vitest';
import { answerTo, put, throughMock, useFootnote, withSettings } from '../../test/support/app.ts';
import { streamAnswer } from '../api/http/answer-stream.ts';

const context = useFootnote();
const QUESTION = 'How long do I have to return an opened item?';
const ANSWER = 'Opened items can be returned within 14 days of delivery.';
const REJECTED = 'Unopened items can be returned within 45 days of delivery.';
const THOUGHT = `Okay, the user asks about opened items. ${REJECTED} Wait, that is for unopened items.`;

beforeAll(() =>
  put(context.app, 'policy.md', `# Returns\n\n## Opened items\n\n${ANSWER}\n\n## Unopened items\n\n${REJECTED}`),
);

function appReplying(reply) {
  context.mock.reset().reply = () => reply;
  return withSettings(context.app, throughMock(context.mock));
}

async function streamed(app) {
  const events = [];
  const response = await streamAnswer(app, { question: QUESTION });
  createParser({ onEvent: (event) => events.push(event) }).feed(await response.text());
  const done = JSON.parse(events.pop().data);
  return { ...done, answer: events.map(({ data }) => data).join('') };
}

describe.each([
  ['a whole answer', (app) => answerTo(app, QUESTION)],
  ['the event stream', streamed],
])('%s', (_, answerOf) => {
  test.each([
    `<think>\n${THOUGHT}\n</think>\n\n${ANSWER}`,
    `${THOUGHT}\n</think>\n\n${ANSWER}`,
    `[THINK]${REJECTED} Not that.[/THINK]${ANSWER}`,
    `I need to find the return period. ${REJECTED} Not that.</think>${ANSWER}`,
  ])('has none of the thinking in %j', async (reply) => {
    expect(await answerOf(appReplying(reply))).toMatchObject({ mode: 'model', answer: ANSWER });
  });

  test('is quoted when the thought is never closed', async () => {
    expect(await answerOf(appReplying(`<think>${THOUGHT}`))).toMatchObject({ mode: 'quote', answer: ANSWER });
  });
});
