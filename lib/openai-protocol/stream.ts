import { type AnswerEvent, answerQuestion, type Question } from '../answer/answer.ts';
import type { Footnote } from '../app/footnote.ts';
import { shownError } from '../http/errors.ts';
import { evidenceOf, newHeading, usageOf } from './completion.ts';
import { openAiErrors } from './errors.ts';

const KEEP_ALIVE_MS = 15_000;

const event = (data: object): string => `data: ${JSON.stringify(data)}\n\n`;

/** Gives the server-sent events for each step of one answer. */
function createEncoder(app: Footnote, includeUsage: boolean): (step: AnswerEvent) => string {
  const heading = { ...newHeading(app), object: 'chat.completion.chunk', ...(includeUsage && { usage: null }) };
  const chunk = (delta: object, finish_reason: 'stop' | null = null): object => ({
    ...heading,
    choices: [{ index: 0, delta, logprobs: null, finish_reason }],
  });
  return (step) => {
    if (step.type === 'start') return event(chunk({ role: 'assistant', content: '' }));
    if (step.type === 'text') return event(chunk({ content: step.text }));
    const usage = includeUsage ? event({ ...heading, choices: [], usage: usageOf(step.record) }) : '';
    return `${event({ ...chunk({}, 'stop'), footnote: evidenceOf(step.answer) })}${usage}data: [DONE]\n\n`;
  };
}

export async function streamCompletion(app: Footnote, question: Question, includeUsage: boolean): Promise<Response> {
  const left = new AbortController();
  const signal = AbortSignal.any([left.signal, ...(question.signal ? [question.signal] : [])]);
  const steps = answerQuestion(app, { ...question, signal, streaming: true });
  // Awaited first, so that a mistake in the request is still an ordinary HTTP error.
  const first: AnswerEvent = (await steps.next()).value;
  const encode = createEncoder(app, includeUsage);

  const body = new ReadableStream<string>({
    async start(controller) {
      const send = (text: string): void => void (signal.aborted || controller.enqueue(text));
      const keepAlive = setInterval(() => send(':\n\n'), KEEP_ALIVE_MS);
      send(encode(first));
      try {
        for await (const step of steps) send(encode(step));
      } catch (error) {
        if (!signal.aborted) send(event(openAiErrors.body(shownError(app, error))));
      }
      clearInterval(keepAlive);
      if (!left.signal.aborted) controller.close();
    },
    cancel: () => left.abort(),
  });
  return new Response(body.pipeThrough(new TextEncoderStream()), {
    headers: {
      'Content-Type': 'text/event-stream; charset=utf-8',
      'Cache-Control': 'no-store, no-transform',
      'X-Accel-Buffering': 'no',
    },
  });
}
