import { type ReactNode, useDeferredValue, useMemo, useState } from 'react';
import type { DocumentDetail } from '@/lib/helpdesk/index.ts';
import { Button } from '../../ui/button.tsx';
import { Empty } from '../../ui/empty.tsx';
import { Input } from '../../ui/field.tsx';
import { counted } from './wording.ts';

/** A long document is shown a stretch at a time, so that the page stays quick. */
const CHARACTERS_AT_ONCE = 20_000;
const PASSAGES_AT_ONCE = 40;

function Pager({ at, of, onChange }: { at: number; of: number; onChange(at: number): void }): ReactNode {
  if (of <= 1) return null;
  return (
    <div className="flex items-center gap-3 text-sm">
      <Button disabled={at === 0} onClick={() => onChange(at - 1)}>
        Previous
      </Button>
      <span role="status" className="text-muted tabular-nums">
        Part {at + 1} of {of}
      </span>
      <Button disabled={at === of - 1} onClick={() => onChange(at + 1)}>
        Next
      </Button>
    </div>
  );
}

export function ReadText({ text }: { text: string }): ReactNode {
  const [part, setPart] = useState(0);
  function startOf(index: number): number {
    const earliest = index * CHARACTERS_AT_ONCE;
    return index === 0 ? 0 : earliest + text.slice(earliest, earliest + CHARACTERS_AT_ONCE / 10).indexOf('\n') + 1;
  }
  return (
    <div className="space-y-3">
      <Pager at={part} of={Math.ceil(text.length / CHARACTERS_AT_ONCE)} onChange={setPart} />
      <p
        dir="auto"
        className="rounded-2xl border border-line bg-surface p-4 leading-relaxed wrap-anywhere whitespace-pre-wrap sm:p-5"
      >
        {text.slice(startOf(part), startOf(part + 1))}
      </p>
    </div>
  );
}

export function Passages({ chunks }: Pick<DocumentDetail, 'chunks'>): ReactNode {
  const [typed, setTyped] = useState('');
  const [part, setPart] = useState(0);
  const wanted = useDeferredValue(typed.trim().toLowerCase());
  const found = useMemo(
    () =>
      chunks
        .map((chunk, index) => ({ ...chunk, number: index + 1 }))
        .filter(({ heading, text }) => `${heading}\n${text}`.toLowerCase().includes(wanted)),
    [chunks, wanted],
  );
  return (
    <div className="space-y-3">
      <Input
        label="Find in the passages"
        hideLabel
        type="search"
        placeholder="Find in the passages"
        hint={`${counted(found.length, 'passage')}. Each is found and cited on its own.`}
        value={typed}
        onChange={({ target }) => {
          setTyped(target.value);
          setPart(0);
        }}
      />
      <Pager at={part} of={Math.ceil(found.length / PASSAGES_AT_ONCE)} onChange={setPart} />
      {found.length === 0 ? (
        <Empty title={wanted ? 'No passage has those words' : 'It has no passages of its own'} />
      ) : (
        <ol aria-label="Passages" className="divide-y divide-line rounded-2xl border border-line bg-surface px-4">
          {found
            .slice(part * PASSAGES_AT_ONCE, (part + 1) * PASSAGES_AT_ONCE)
            .map(({ number, heading, page, text }) => (
              <li key={number} className="py-3 wrap-anywhere">
                <p className="text-sm text-muted">
                  {[`Passage ${number}`, heading, page !== null && `page ${page}`].filter(Boolean).join(' · ')}
                </p>
                <p dir="auto" className="mt-1 whitespace-pre-wrap">
                  {text}
                </p>
              </li>
            ))}
        </ol>
      )}
    </div>
  );
}
