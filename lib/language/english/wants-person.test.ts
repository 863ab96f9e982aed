import { globSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { wantsPerson } from '../phrases.ts';

test.each([
  'talk to a human',
  'agent please',
  'Agent, please.',
  'AGENT AGENT AGENT AGENT',
  'can I speak to someone',
  'real person!!',
  'escalate this',
  'Could you please escalate my complaint?',
  'This is useless. Get me a manager.',
  "my order never came and you don't help i want to talk to a real person",
  "I don't want a bot, I want a human",
  "Why can't I speak with an actual human being?",
  'Put me through to customer service',
  'Is there someone I can talk to?',
  'Can someone call me back?',
  'I’d like a live agent',
  'How do I reach a human?',
  'Quiero hablar con una persona',
  'Je voudrais parler à un conseiller',
  'Ich möchte mit einem Mitarbeiter sprechen',
])('hands over on "%s"', (message) => expect(wantsPerson(message)).toBe(true));

test.each([
  '',
  'are you a real person?',
  'Am I talking to a human?',
  "I don't need an agent",
  "I don't want to talk to anyone, just tell me the price",
  'No need to escalate this',
  'no agent please',
  'can someone else sign for my parcel?',
  'the agent told me it would ship today',
  'I spoke to someone yesterday about my refund',
  'Agent: your order has shipped',
  'what are your support hours?',
  'What is your phone number?',
  'Do I need to speak to someone to cancel?',
  'Can I talk to my travel agent about it?',
  'Which user agent does the crawler send?',
  'I need a cleaning agent for the oven',
  'I need a manager account for my colleague',
  'Can I transfer my ticket to another person?',
  'Can I use the doorbell to talk to someone at the door?',
  'No quiero hablar con un agente',
])('does not on "%s"', (message) => expect(wantsPerson(message)).toBe(false));

test('leaves every answerable question of the evaluation sets to the documents', () => {
  const questions = globSync('eval/sets/*/questions.jsonl')
    .flatMap((file) => readFileSync(file, 'utf8').trim().split('\n'))
    .map((line) => JSON.parse(line))
    .filter(({ answerable }) => answerable);
  expect(questions.length).toBeGreaterThan(100);
  expect(questions.map(({ question }) => question).filter(wantsPerson)).toEqual([]);
});
