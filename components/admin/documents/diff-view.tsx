import { type ReactNode, useState } from 'react';
import type { RevisionDiff } from '@/lib/knowledge/index.ts';
import { Button } from '../../ui/button.tsx';
import { useApi } from '../api.ts';
import { Loaded } from '../loaded.tsx';
import { MarkedWords } from './marked-words.tsx';
import { counted } from './wording.ts';

type Change = RevisionDiff['changes'][number];

const CHANGES_AT_ONCE = 100;
const CHARACTERS_AT_ONCE = 10_000;
const CONTEXT_LINES = 1;

export function DiffView({ documentId, from, to }: { documentId: string; from: number; to: number }): ReactNode {
  const path = `/api/documents/${documentId}/diff?from=${from}&to=${to}`;
  const diff = useApi<RevisionDiff>(path, { revalidateOnFocus: false });
  const [limit, setLimit] = useState(CHANGES_AT_ONCE);
  return (
    <Loaded from={diff}>
      {({ changes }) =>
        changes.every(({ type }) => type === 'same') ? (
          <p className="text-sm text-muted">The text is the same in both.</p>
        ) : (
          <div role="group" aria-label="Differences" className="space-y-1 text-sm wrap-anywhere whitespace-pre-wrap">
            {changes.slice(0, limit).map((change, index) => {
              if (change.type === 'same') return <Unchanged key={index} text={change.text} />;
              const beside = changes[change.type === 'added' ? index - 1 : index + 1];
              return <Changed key={index} change={change} other={beside?.type === 'same' ? '' : beside?.text} />;
            })}
            {changes.length > limit && (
              <Button onClick={() => setLimit(limit + CHANGES_AT_ONCE)}>Show more differences</Button>
            )}
          </div>
        )
      }
    </Loaded>
  );
}

function Unchanged({ text }: { text: string }): ReactNode {
  const lines = text.split('\n').filter(Boolean);
  const hidden = lines.length - 2 * CONTEXT_LINES;
  if (hidden > 1) lines.splice(CONTEXT_LINES, hidden, `… ${counted(hidden, 'unchanged line')} …`);
  return (
    <p dir="auto" className="px-3 text-muted">
      {lines.join('\n')}
    </p>
  );
}

function Changed({ change: { type, text }, other }: { change: Change; other?: string }): ReactNode {
  const [limit, setLimit] = useState(CHARACTERS_AT_ONCE);
  const shown = text.slice(0, limit).trim();
  if (!shown) return null;
  const isAdded = type === 'added';
  return (
    <div className={`rounded-lg px-3 py-2 ${isAdded ? 'bg-accent-soft' : 'bg-danger-soft'}`}>
      <p className="text-xs font-semibold">{isAdded ? 'Added' : 'Removed'}</p>
      <p dir="auto">{other ? <MarkedWords text={shown} other={other} /> : shown}</p>
      {text.length > limit && (
        <Button className="mt-2" onClick={() => setLimit(limit + CHARACTERS_AT_ONCE)}>
          Show more of this
        </Button>
      )}
    </div>
  );
}
