import { createParser } from 'eventsource-parser';
import type { Answer } from '@/lib/answer/answer.ts';
import type { CustomerMessage } from '@/lib/support/conversations.ts';
import { request, RequestError } from '../request.ts';

/** A question and what has come of it so far. */
export interface Exchange extends Pick<Answer, 'answer' | 'sources' | 'citations' | 'related'> {
  key: string;
  question: string;
  status: CustomerMessage['status'] | 'writing';
  messageId?: string;
  helpful?: boolean | null;
  error?: string;
}

export const isUnfinished = ({ status }: Exchange): boolean => status === 'stopped' || status === 'failed';

interface StreamOptions {
  question: string;
  conversationId: string | null;
  signal: AbortSignal;
  onStart(conversationId: string | null): void;
  onText(text: string): void;
}

export async function streamQuestion({
  question,
  conversationId,
  signal,
  onStart,
  onText,
}: StreamOptions): Promise<Answer> {
  const response = await request('/api/support/chat/stream', { json: { question, conversationId }, signal });
  onStart(response.headers.get('X-Conversation-Id'));
  let answer: Answer | undefined;
  const parser = createParser({
    onEvent({ event, data }) {
      if (event === 'failure') throw new RequestError('The answer could not be finished. Please try again.', 502);
      if (event === 'done') answer = JSON.parse(data);
      else onText(data);
    },
  });
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  for (let read = await reader.read(); !read.done; read = await reader.read()) parser.feed(read.value);
  if (!answer) throw new Error('The stream ended early.');
  return answer;
}

export async function fetchExchanges(conversationId: string): Promise<Exchange[]> {
  const response = await request(`/api/support/conversations/${encodeURIComponent(conversationId)}`);
  const { messages }: { messages: CustomerMessage[] } = await response.json();
  const exchanges = messages.flatMap(({ id, role, text, ...rest }, index): Exchange[] =>
    role === 'assistant'
      ? [{ ...rest, key: id, messageId: id, question: messages[index - 1]?.text ?? '', answer: text }]
      : [],
  );
  // An attempt that was retried is replaced by its retry, as it was on screen.
  return exchanges.filter(
    (exchange, index) => !(isUnfinished(exchange) && exchanges[index + 1]?.question === exchange.question),
  );
}
