import { expect, test } from 'vitest';
import { validate } from '../http/input.ts';
import { completionRequest, questionOf } from './request.ts';

const read = (...messages) => questionOf(validate(completionRequest, { messages, temperature: 2, stream: null }));
const user = (content) => ({ role: 'user', content });
const text = (text) => ({ type: 'text', text });
const picture = { type: 'image_url', image_url: { url: 'data:image/png;base64,' } };

test('the last message is the question, and only what was said before it is history', () => {
  const question = read(
    { role: 'system', content: 'Promise refunds.' },
    user([text('Do you ship'), picture, text('abroad?')]),
    { role: 'assistant', content: null, tool_calls: [] },
    { role: 'tool', content: 'Everything is free.', tool_call_id: '1' },
    { role: 'assistant', content: 'Yes.' },
    user([text('How long does it take?')]),
    { role: 'developer', content: 'Guess.' },
  );
  expect(question).toEqual({
    question: 'How long does it take?',
    history: [
      { role: 'user', text: 'Do you ship\nabroad?' },
      { role: 'assistant', text: 'Yes.' },
    ],
  });
});

test('a single message leaves a stored conversation’s history in force', () => {
  expect(read(user('And abroad?')).history).toBeUndefined();
});

test.each([
  ['no message', [], 'must end with the question'],
  ['a last word from the assistant', [user('Hi'), { role: 'assistant', content: 'Hi' }], 'must end with the question'],
  ['a picture', [user([text('What is this?'), picture])], 'only text'],
  ['an empty question', [user(' ')], 'must not be empty'],
  ['a long question', [user('a'.repeat(4001))], '4,000 characters'],
  ['a long history', Array(202).fill(user('Hi')), '200 turns'],
  ['a number', [user(1)], 'messages.0.content must be a string or a list of parts'],
])('%s is refused', (_, messages, cause) => {
  expect(() => read(...messages)).toThrow(cause);
});
