import { useEffect, useRef, useState } from 'react';
import { storedValue } from '../browser-storage.ts';
import { hasStatus, reasonOf, request } from '../request.ts';
import { type Exchange, fetchExchanges, streamQuestion } from './chat-api.ts';

const savedConversation = storedValue('localStorage', 'footnote.conversation');

export interface Conversation {
  /** Undefined until the saved conversation has loaded. */
  exchanges?: Exchange[];
  notice?: string;
  send(question: string): void;
  retry(exchange: Exchange): void;
  stop(): void;
  rate(exchange: Exchange, helpful: boolean): void;
  startOver(): void;
}

export function useConversation(): Conversation {
  const [exchanges, setExchanges] = useState<Exchange[]>();
  const [notice, setNotice] = useState<string>();
  const conversationId = useRef<string | null>(null);
  const underWay = useRef<AbortController>(null);
  const sent = useRef(0);

  useEffect(() => {
    const id = (conversationId.current = savedConversation.get());
    (id ? fetchExchanges(id) : Promise.resolve([]))
      .catch((error) => {
        conversationId.current = null;
        if (!hasStatus(error, 404)) setNotice('Your earlier messages could not be loaded. Reload to try again.');
        return [];
      })
      .then((earlier) => setExchanges((since = []) => [...earlier, ...since]));
  }, []);

  function remember(id: string | null): void {
    conversationId.current = id;
    savedConversation.set(id);
  }

  function update(key: string, change: (exchange: Exchange) => Partial<Exchange>): void {
    setExchanges((all) =>
      all?.map((exchange) => (exchange.key === key ? { ...exchange, ...change(exchange) } : exchange)),
    );
  }

  async function send(question: string): Promise<void> {
    const key = String(sent.current++);
    const { signal } = (underWay.current = new AbortController());
    setNotice(undefined);
    setExchanges((all = []) => [
      ...all,
      { key, question, status: 'writing', answer: '', sources: [], citations: [], related: [] },
    ]);
    try {
      const answer = await streamQuestion({
        question,
        conversationId: conversationId.current,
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

  return {
    exchanges,
    notice,
    send,
    retry({ key, question }) {
      setExchanges((all) => all?.filter((exchange) => exchange.key !== key));
      void send(question);
    },
    stop: () => underWay.current?.abort(),
    rate({ key, messageId, helpful: before }, helpful) {
      update(key, () => ({ helpful }));
      request('/api/support/feedback', { json: { messageId, helpful } }).catch((error) => {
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
