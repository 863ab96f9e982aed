import { type AnswerEvent, answerQuestion, type Question } from '../answer/answer.ts';
import type { Footnote } from '../app/footnote.ts';
import { errorBody, shownError } from './errors.ts';

const KEEP_ALIVE_MS = 15_000;

/**
 * One server-sent event. A client strips one space after `data:` and joins the lines with
 * newlines, so the text arrives exactly. The id makes a reconnecting client send `Last-Event-ID`.
 */
export function formatEvent(data: string, name?: string): string {
  const lines = data.split('\n').map((line) => `data: ${line}\n`);
  return `${name ? `event: ${name}\n` : ''}id: 1\n${lines.join('')}\n`;
}

function encode(event: AnswerEvent): string {
  if (event.type === 'done') return formatEvent(JSON.stringify(event.answer), 'done');
  return event.type === 'text' && event.text ? formatEvent(event.text) : '';
}

export async function streamAnswer(app: Footnote, question: Question): Promise<Response> {
  const left = new AbortController();
  const signal = AbortSignal.any([left.signal, ...(question.signal ? [question.signal] : [])]);
  const events = answerQuestion(app, { ...question, signal, streaming: true });
  // Awaited first, so that a mistake in the request is still an ordinary HTTP error.
  const start: AnswerEvent = (await events.next()).value;

  const body = new ReadableStream<string>({
    async start(controller) {
      const send = (text: string): void => void (signal.aborted || controller.enqueue(text));
      const keepAlive = setInterval(() => send(':\n\n'), KEEP_ALIVE_MS);
      send('id: 1\n\n');
      try {
        for await (const event of events) send(encode(event));
      } catch (error) {
        if (!signal.aborted) send(formatEvent(JSON.stringify(errorBody(shownError(app, error))), 'failure'));
      }
      clearInterval(keepAlive);
      if (!left.signal.aborted) controller.close();
    },
    cancel: () => left.abort(),
  });
  return new Response(body.pipeThrough(new TextEncoderStream()), {
    headers: {
      'Content-Type': 'text/event-stream; charset=utf-8',
      // Compression and proxies would otherwise hold the answer back until it is complete.
      'Cache-Control': 'no-store, no-transform',
      'X-Accel-Buffering': 'no',
      ...(start.type === 'start' && { 'X-Conversation-Id': start.conversationId }),
    },
  });
}
