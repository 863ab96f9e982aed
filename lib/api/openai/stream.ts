import type { AnswerEvent, Question } from '../../answer/index.ts';
import type { Footnote } from '../../runtime/index.ts';
import { streamEvents } from '../http/event-stream.ts';
import { evidenceOf, newHeading, usageOf } from './completion.ts';
import { openAiErrors } from './errors.ts';

const event = (data: object): string => `data: ${JSON.stringify(data)}\n\n`;

export function streamCompletion(app: Footnote, question: Question, includeUsage: boolean): Promise<Response> {
  const heading = { ...newHeading(app), object: 'chat.completion.chunk', ...(includeUsage && { usage: null }) };
  const chunk = (delta: object, finish_reason: 'stop' | null = null): object => ({
    ...heading,
    choices: [{ index: 0, delta, logprobs: null, finish_reason }],
  });

  function step(next: AnswerEvent): string {
    if (next.type === 'start') return event(chunk({ role: 'assistant', content: '' }));
    if (next.type === 'text') return event(chunk({ content: next.text }));
    const usage = includeUsage ? event({ ...heading, choices: [], usage: usageOf(next.record) }) : '';
    return `${event({ ...chunk({}, 'stop'), footnote: evidenceOf(next.answer) })}${usage}data: [DONE]\n\n`;
  }
  return streamEvents(app, question, { step, failure: (error) => event(openAiErrors.body(error)) });
}
