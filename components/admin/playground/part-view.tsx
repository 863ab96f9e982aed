import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import type { PartRecord, PassageRecord } from '@/lib/answer/index.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { percent } from '../overview/format.ts';

interface Props {
  part: PartRecord;
  /** The confidence that a quote needs. */
  needed?: number;
}

/** A chat model may be sent twenty or more, which would bury the rest of the record. */
const SHOWN_AT_FIRST = 5;

/** One search of an answer: what was looked for, what was found, and whether that was enough. */
export function PartView({ part, needed }: Props): ReactNode {
  const { query, followUp, covered, passages } = part;
  const [showsAll, setShowsAll] = useState(false);
  return (
    <div className="space-y-2.5">
      <div className="flex flex-wrap items-center justify-between gap-2">
        <p className="min-w-0">
          <span className="text-muted">Searched for</span> <bdi className="font-medium">{query}</bdi>
          {followUp >= 0.5 && <span className="text-muted"> as a follow-up ({percent(followUp)} likely)</span>}
        </p>
        {part.confidence === undefined ? (
          <Badge>Left to the chat model</Badge>
        ) : (
          <Badge tone={covered ? 'good' : 'warning'}>{covered ? 'The documents cover it' : 'Not covered'}</Badge>
        )}
      </div>
      <Confidence part={part} needed={needed} />
      {passages.length === 0 ? (
        <p className="text-muted">No passage was found.</p>
      ) : (
        <ol aria-label="Passages found" className="divide-y divide-line rounded-xl border border-line">
          {(showsAll ? passages : passages.slice(0, SHOWN_AT_FIRST)).map((passage, index) => (
            <FoundPassage key={index} passage={passage} />
          ))}
        </ol>
      )}
      {passages.length > SHOWN_AT_FIRST && (
        <Button aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Show fewer passages' : `Show all ${passages.length} passages`}
        </Button>
      )}
    </div>
  );
}

function Confidence({ part: { confidence: first, readerConfidence, covered }, needed }: Props): ReactNode {
  if (first === undefined) return null;
  const confidence = readerConfidence ?? first;
  return (
    <>
      <div aria-hidden className="relative h-2 rounded-full bg-line">
        <div
          className={`h-full rounded-full ${covered ? 'bg-accent' : 'bg-warning'}`}
          style={{ width: percent(confidence) }}
        />
        {needed && <div className="absolute -top-1 h-4 w-0.5 bg-ink" style={{ insetInlineStart: percent(needed) }} />}
      </div>
      <p className="text-muted">
        Confidence {percent(confidence)}
        {readerConfidence !== undefined && ` after a second reading (${percent(first)} before)`}.
        {needed && ` A quote needs ${percent(needed)}.`}
      </p>
    </>
  );
}

function FoundPassage({ passage }: { passage: PassageRecord }): ReactNode {
  const { documentId, source, revision, heading, text, score, cosine, bm25, rerankScore } = passage;
  const scores = Object.entries({ Meaning: cosine, Keywords: bm25, Reranker: rerankScore })
    .flatMap(([name, value]) => (value === null ? [] : `${name} ${value.toFixed(2)}`))
    .join(' · ');
  return (
    <li>
      <details className="px-3 py-2">
        <summary className="cursor-pointer">
          <span className="font-medium tabular-nums">{percent(score)} match</span> · <bdi>{source}</bdi>
          {heading && <bdi> · {heading}</bdi>}
          <span className="block text-muted tabular-nums">{scores}</span>
        </summary>
        <p dir="auto" className="my-2 rounded-lg bg-sunken p-3 whitespace-pre-wrap">
          {text}
        </p>
        <Link prefetch={false} href={`/admin/documents/${documentId}`} className="link">
          Open the document
        </Link>{' '}
        <span className="text-muted">(this is from revision {revision})</span>
      </details>
    </li>
  );
}
