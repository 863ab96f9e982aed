import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { FeedbackReason } from '@/db/schema/conversations.ts';
import { hasStatus } from '../request.ts';
import { askSupport, type ChatHost, type Exchange, fetchExchanges, NO_ANSWER, streamQuestion } from './chat-api.ts';
import { explain } from './failure.ts';
import { unfollow } from './followed-tickets.ts';
import { useLocale, useSay } from './locale.tsx';

export interface Conversation {
  id: string | null;
  /** Undefined until the saved conversation has loaded. */
  exchanges?: Exchange[];
  notice?: string;
  /** `confirms` is the id of the answer that asked for a yes or a no. */
  send(question: string, confirms?: string): void;
  retry(exchange: Exchange): void;
  stop(): void;
  rate(exchange: Exchange, helpful: boolean, reason?: FeedbackReason): void;
  /** Takes in what the team has written. */
  refresh(): Promise<void>;
  /** Shows another conversation, or with null an empty one. */
  switchTo(conversationId: string | null): void;
}

export function useConversation(host: ChatHost): Conversation {
  const say = useSay();
  const { language } = useLocale();
  const [id, setId] = useState<string | null>(null);
  const [exchanges, setExchanges] = useState<Exchange[]>();
  const [notice, setNotice] = useState<string>();
  const conversationId = useRef<string | null>(null);
  const underWay = useRef<AbortController>(null);
  const sent = useRef(0);
  const ratings = useRef<Promise<unknown>>(Promise.resolve());

  async function load(saved: string | null, onGone?: () => void): Promise<void> {
    conversationId.current = saved;
    let error: unknown;
    const earlier = await (saved ? fetchExchanges(host, saved) : Promise.resolve([])).catch((failure) => {
      error = failure;
      return [];
    });
    if (conversationId.current !== saved) return;
    if (error) conversationId.current = null;
    if (hasStatus(error, 404)) onGone?.();
    else if (error) setNotice(say('notLoaded'));
    setId(conversationId.current);
    setExchanges((since = []) => [...earlier, ...since]);
  }
  const restore = useEffectEvent(() => load(host.savedConversation.get()));
  useEffect(() => void restore(), []);

  function remember(newId: string | null): void {
    conversationId.current = newId;
    setId(newId);
    host.savedConversation.set(newId);
  }

  function update(key: string, change: (exchange: Exchange) => Partial<Exchange>): void {
    setExchanges((all) =>
      all?.map((exchange) => (exchange.key === key ? { ...exchange, ...change(exchange) } : exchange)),
    );
  }

  async function send(question: string, confirms?: string): Promise<void> {
    const key = String(sent.current++);
    const { signal } = (underWay.current = new AbortController());
    setNotice(undefined);
    setExchanges((all = []) => [...all, { ...NO_ANSWER, key, question, status: 'writing' }]);
    try {
      const answer = await streamQuestion(host, {
        json: { question, language, conversationId: conversationId.current, confirms },
        signal,
        onStart: remember,
        onText: (text) => update(key, ({ answer }) => ({ answer: answer + text })),
      });
      update(key, () => answer);
    } catch (error) {
      if (hasStatus(error, 404)) remember(null);
      update(key, () => (signal.aborted ? { status: 'stopped' } : { status: 'failed', error: explain(say, error) }));
    }
  }

  async function refresh(): Promise<void> {
    const [asked, sentBefore] = [conversationId.current, sent.current];
    if (!asked) return;
    const stored = await fetchExchanges(host, asked);
    if (asked !== conversationId.current || sentBefore !== sent.current) return;
    // What is on screen keeps its key, so that a screen reader announces only what is new.
    setExchanges((shown = []) =>
      stored.map((exchange) => shown.find(({ messageId }) => messageId === exchange.key) ?? exchange),
    );
  }

  return {
    id,
    exchanges,
    notice,
    send,
    refresh,
    retry({ key, question }) {
      setExchanges((all) => all?.filter((exchange) => exchange.key !== key));
      void send(question);
    },
    stop: () => underWay.current?.abort(),
    rate({ key, messageId, ...before }, helpful, reason) {
      update(key, () => ({ helpful, reason }));
      // In turn, so that a reason is not overwritten by the thumb that came just before it.
      ratings.current = ratings.current
        .then(() => askSupport(host, 'feedback', { json: { messageId, helpful, reason } }))
        .catch((error) => {
          update(key, () => ({ helpful: before.helpful, reason: before.reason }));
          setNotice(`${say('notRated')} ${explain(say, error)}`);
        });
    },
    switchTo(other) {
      underWay.current?.abort();
      remember(other);
      setNotice(undefined);
      setExchanges(other ? undefined : []);
      if (!other) return;
      void load(other, () => {
        unfollow(host, other);
        setNotice(say('ended'));
      });
    },
  };
}
