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
          {followUp >= 0.5 && <span className="text-muted"> as a follow-up</span>}
        </p>
        {part.confidence === undefined ? (
          <Badge>Left to the chat model</Badge>
        ) : (
          <Badge tone={covered ? 'good' : 'warning'}>{covered ? 'Sure enough' : 'Not sure enough'}</Badge>
        )}
      </div>
      <Confidence part={part} needed={needed} />
      {passages.length === 0 ? (
        <p className="text-muted">No passage was found.</p>
      ) : (
        <>
          <p className="text-muted">
            These are the closest passages, best first. The figures inside each only help to put them in order, and
            higher is closer. They do not say whether it answers the question.
          </p>
          <ol aria-label="Passages found" className="divide-y divide-line rounded-xl border border-line">
            {(showsAll ? passages : passages.slice(0, SHOWN_AT_FIRST)).map((passage, index) => (
              <FoundPassage key={index} passage={passage} />
            ))}
          </ol>
        </>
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
  // Zero stands for a question that was refused before any quote was weighed.
  if (!first) return null;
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
        The assistant was {percent(confidence)} sure that its best quote answers the question
        {readerConfidence !== undefined && ` after a second reading (${percent(first)} before)`}.
        {needed && ` It answers from ${percent(needed)} up.`}
      </p>
    </>
  );
}

function FoundPassage({ passage }: { passage: PassageRecord }): ReactNode {
  const { documentId, source, title = source, revision, heading, text, cosine, bm25, rerankScore } = passage;
  const scores = Object.entries({ 'Similar meaning': cosine, 'Shared words': bm25, 'Closer reading': rerankScore })
    .flatMap(([name, value]) => (value === null ? [] : `${name}: ${value.toFixed(2)}`))
    .join(' · ');
  return (
    <li>
      <details className="px-3 py-2">
        <summary className="cursor-pointer">
          <bdi className="font-medium">{title}</bdi>
          {heading && <bdi> · {heading}</bdi>}
        </summary>
        <p dir="auto" className="my-2 rounded-lg bg-sunken p-3 whitespace-pre-wrap">
          {text}
        </p>
        <p className="mb-2 text-muted tabular-nums">{scores}</p>
        <Link prefetch={false} href={`/admin/documents/${documentId}`} className="link">
          Open the document
        </Link>{' '}
        <span className="text-muted">
          (<bdi>{source}</bdi>, revision {revision})
        </span>
      </details>
    </li>
  );
}
