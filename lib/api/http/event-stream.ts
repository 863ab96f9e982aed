import { type AnswerEvent, answerQuestion, type Question } from '../../answer/index.ts';
import type { FootnoteError } from '../../common/index.ts';
import type { Footnote } from '../../runtime/index.ts';
import { shownError } from './errors.ts';

const KEEP_ALIVE_MS = 15_000;

/** How a protocol writes an answer as server-sent events. */
export interface EventFormat {
  step(event: AnswerEvent): string;
  failure(error: FootnoteError): string;
}

/** Answers as a stream, which stops the answer when its reader leaves. */
export async function streamEvents(app: Footnote, question: Question, format: EventFormat): Promise<Response> {
  const left = new AbortController();
  const signal = AbortSignal.any([left.signal, ...(question.signal ? [question.signal] : [])]);
  const events = answerQuestion(app, { ...question, signal, streaming: true });
  // Awaited first, so that a mistake in the request is still an ordinary HTTP error.
  const start: AnswerEvent = (await events.next()).value;

  const body = new ReadableStream<string>({
    async start(controller) {
      const send = (text: string): void => void (signal.aborted || controller.enqueue(text));
      const keepAlive = setInterval(() => send(':\n\n'), KEEP_ALIVE_MS);
      send(format.step(start));
      try {
        for await (const event of events) send(format.step(event));
      } catch (error) {
        if (!signal.aborted) send(format.failure(shownError(app, error)));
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
