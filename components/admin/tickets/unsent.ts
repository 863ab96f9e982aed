import { useSyncExternalStore } from 'react';
import { storedValue } from '../../browser-storage.ts';
import { useSession } from '../session.ts';

/** What an agent has typed for one ticket. */
export interface Unsent {
  mode: 'reply' | 'note';
  reply: string;
  note: string;
  /** The newest message when the reply was begun, or when the agent last said that they had read on. */
  seen: string;
  /** The sentences of drafts that rest on an internal document. */
  internal: string[];
}

const NOTHING: Unsent = { mode: 'reply', reply: '', note: '', seen: 'none', internal: [] };

const stored = storedValue('sessionStorage', 'footnote.unsent');
const listeners = new Set<() => void>();
let all: Record<string, Unsent> | undefined;

const read = (): Record<string, Unsent> => (all ??= JSON.parse(stored.get() ?? '{}'));

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function change(key: string, changes: (unsent: Unsent) => Partial<Unsent>): void {
  const before = read()[key] ?? NOTHING;
  all = { ...read(), [key]: { ...before, ...changes(before) } };
  stored.set(JSON.stringify(Object.fromEntries(Object.entries(all).filter(([, { reply, note }]) => reply || note))));
  for (const listener of listeners) listener();
}

/** It outlasts the page and a reload, but not the tab. Someone else who signs in there does not get it. */
export function useUnsent(ticketId: string): [Unsent, (changes: (unsent: Unsent) => Partial<Unsent>) => void] {
  const key = `${useSession().name} ${ticketId}`;
  return [useSyncExternalStore(subscribe, () => read()[key] ?? NOTHING), (changes) => change(key, changes)];
}

export const forgetUnsent = (): void => stored.set(null);
