import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { hasStatus, reasonOf } from '../request.ts';
import { askSupport, type ChatHost, type Exchange, fetchExchanges, NO_ANSWER, streamQuestion } from './chat-api.ts';

export interface Conversation {
  id: string | null;
  /** Undefined until the saved conversation has loaded. */
  exchanges?: Exchange[];
  notice?: string;
  /** `confirms` is the id of the answer that asked for a yes or a no. */
  send(question: string, confirms?: string): void;
  retry(exchange: Exchange): void;
  stop(): void;
  rate(exchange: Exchange, helpful: boolean): void;
  /** Takes in what the team has written. */
  refresh(): Promise<void>;
  startOver(): void;
}

export function useConversation(host: ChatHost): Conversation {
  const [id, setId] = useState<string | null>(null);
  const [exchanges, setExchanges] = useState<Exchange[]>();
  const [notice, setNotice] = useState<string>();
  const conversationId = useRef<string | null>(null);
  const underWay = useRef<AbortController>(null);
  const sent = useRef(0);

  const restore = useEffectEvent(async () => {
    const saved = (conversationId.current = host.savedConversation.get());
    const earlier = await (saved ? fetchExchanges(host, saved) : Promise.resolve([])).catch((error) => {
      conversationId.current = null;
      if (!hasStatus(error, 404)) setNotice('Your earlier messages could not be loaded. Reload to try again.');
      return [];
    });
    setId(conversationId.current);
    setExchanges((since = []) => [...earlier, ...since]);
  });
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
        json: { question, conversationId: conversationId.current, confirms },
        signal,
        onStart: remember,
        onText: (text) => update(key, ({ answer }) => ({ answer: answer + text })),
      });
      update(key, () => answer);
    } catch (error) {
      const erased = hasStatus(error, 404);
      if (erased) remember(null);
      const reason = erased ? 'This conversation has ended. Try again to start a new one.' : reasonOf(error);
      update(key, () => (signal.aborted ? { status: 'stopped' } : { status: 'failed', error: reason }));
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
    rate({ key, messageId, helpful: before }, helpful) {
      update(key, () => ({ helpful }));
      askSupport(host, 'feedback', { json: { messageId, helpful } }).catch((error) => {
        update(key, () => ({ helpful: before }));
        setNotice(`Your feedback was not saved. ${reasonOf(error)}`);
      });
    },
    startOver() {
      underWay.current?.abort();
      remember(null);
      setNotice(undefined);
      setExchanges([]);
    },
  };
}
