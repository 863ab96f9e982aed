import { diffArrays } from 'diff';
import type { ReactNode } from 'react';

const MAX_LENGTH = 5000;
const MAX_EDITS = 60;

export const Mark = ({ children }: { children: ReactNode }): ReactNode => (
  <mark className="rounded-sm bg-mark font-semibold text-ink">{children}</mark>
);

const wordsOf = (text: string): string[] => text.match(/\S+\s*|\s+/g) ?? [];

/** A text with the words marked that the other one lacks. Texts with little in common are left unmarked. */
export function MarkedWords({ text, other }: { text: string; other: string }): ReactNode {
  if (text.length + other.length > MAX_LENGTH) return text;
  const comparator = (a: string, b: string): boolean => a.trim() === b.trim();
  const parts = diffArrays(wordsOf(other), wordsOf(text), { comparator, maxEditLength: MAX_EDITS });
  const own = parts?.filter(({ removed }) => !removed).map(({ added, value }) => ({ added, text: value.join('') }));
  const shared = own?.reduce((length, part) => length + (part.added ? 0 : part.text.length), 0) ?? 0;
  if (!own || shared < Math.min(text.length, other.length) / 2) return text;
  return own.map((part, index) => (part.added ? <Mark key={index}>{part.text}</Mark> : part.text));
}
