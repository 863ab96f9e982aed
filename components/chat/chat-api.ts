import { createParser } from 'eventsource-parser';
import type { AnswerMode, FeedbackReason } from '@/db/schema/conversations.ts';
import type { Answer } from '@/lib/answer/index.ts';
import type { CustomerMessage } from '@/lib/helpdesk/index.ts';
import type { Brand } from '@/lib/platform/index.ts';
import type { StoredValue } from '../browser-storage.ts';
import { request, RequestError } from '../request.ts';

/** The company as one customer meets it. Its greeting is the one for their language. */
export interface Company extends Brand {
  greetingLanguage?: string;
  /** The fallback that is given where staff have not translated it. */
  fallback: { text: string; language?: string };
  /** Whether the team's replies are also sent by email. */
  sendsEmail: boolean;
}

/** What differs between the chat page and the widget on another site. */
export interface ChatHost {
  savedConversation: StoredValue;
  savedTickets: StoredValue;
  /** The host site's word for who the customer is. */
  customerToken?: string;
  /** The id that the token gives. */
  customer?: string;
  /** A closed widget still watches for the team's replies, and counts them as unread. */
  isClosed?: boolean;
  onClose?(): void;
  onUnread?(count: number): void;
}

/** A question and what has come of it so far. Between the customer and the team, it is one side alone. */
export interface Exchange extends Pick<Answer, 'answer' | 'sources' | 'citations' | 'related' | 'choices'> {
  key: string;
  question: string;
  status: CustomerMessage['status'] | 'writing';
  mode?: AnswerMode | null;
  /** That of the customer's words, or of an agent's. */
  language?: string | null;
  fromAgent?: boolean;
  authorName?: string | null;
  createdAt?: string;
  messageId?: string;
  helpful?: boolean | null;
  reason?: FeedbackReason | null;
  error?: string;
}

export const NO_ANSWER = { answer: '', sources: [], citations: [], related: [] };

export const isUnfinished = ({ status }: Exchange): boolean => status === 'stopped' || status === 'failed';

export function askSupport(
  { customerToken }: ChatHost,
  path: string,
  init: Parameters<typeof request>[1] = {},
): Promise<Response> {
  return request(`/api/support/${path}`, {
    ...init,
    headers: customerToken ? { 'X-Customer-Token': customerToken } : {},
  });
}

interface StreamOptions {
  json: { question: string; language: string; conversationId: string | null; confirms?: string };
  signal: AbortSignal;
  onStart(conversationId: string | null): void;
  onText(text: string): void;
}

export async function streamQuestion(
  host: ChatHost,
  { json, signal, onStart, onText }: StreamOptions,
): Promise<Answer> {
  const response = await askSupport(host, 'chat/stream', { json, signal });
  onStart(response.headers.get('X-Conversation-Id'));
  let answer: Answer | undefined;
  const parser = createParser({
    onEvent({ event, data }) {
      if (event === 'failure') throw new RequestError(data, 502);
      if (event === 'done') answer = JSON.parse(data);
      else onText(data);
    },
  });
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  for (let read = await reader.read(); !read.done; read = await reader.read()) parser.feed(read.value);
  if (!answer) throw new RequestError('The stream ended early.', 502);
  return answer;
}

type Stored = Omit<CustomerMessage, 'createdAt'> & { createdAt: string };

export async function fetchExchanges(host: ChatHost, conversationId: string): Promise<Exchange[]> {
  const response = await askSupport(host, `conversations/${encodeURIComponent(conversationId)}`);
  const { messages }: { messages: Stored[] } = await response.json();
  const arePair = (question?: Stored, answer?: Stored): boolean =>
    question?.role === 'user' && answer?.role === 'assistant' && question.status === answer.status;
  const exchanges = messages.flatMap((message, index): Exchange[] => {
    const { id, role, text, ...rest } = message;
    if (role === 'user')
      return arePair(message, messages[index + 1])
        ? []
        : [{ ...NO_ANSWER, key: id, question: text, status: rest.status, language: rest.language }];
    const question = arePair(messages[index - 1], message) ? messages[index - 1]!.text : '';
    return [{ ...rest, key: id, messageId: id, question, answer: text, fromAgent: role === 'agent' }];
  });
  // An attempt that was retried is replaced by its retry, as it was on screen.
  return exchanges.filter(
    (exchange, index) => !(isUnfinished(exchange) && exchanges[index + 1]?.question === exchange.question),
  );
}
