import type { AnswerEvent, Question } from '../../answer/index.ts';
import type { Footnote } from '../../runtime/index.ts';
import { errorBody } from './errors.ts';
import { streamEvents } from './event-stream.ts';

/**
 * One server-sent event. A client strips one space after `data:` and joins the lines with
 * newlines, so the text arrives exactly. The id makes a reconnecting client send `Last-Event-ID`.
 */
export function formatEvent(data: string, name?: string): string {
  const lines = data.split('\n').map((line) => `data: ${line}\n`);
  return `${name ? `event: ${name}\n` : ''}id: 1\n${lines.join('')}\n`;
}

function step(event: AnswerEvent): string {
  if (event.type === 'start') return 'id: 1\n\n';
  if (event.type === 'done') return formatEvent(JSON.stringify(event.answer), 'done');
  return event.text ? formatEvent(event.text) : '';
}

export function streamAnswer(app: Footnote, question: Question): Promise<Response> {
  return streamEvents(app, question, {
    step,
    failure: (error) => formatEvent(JSON.stringify(errorBody(error)), 'failure'),
  });
}
