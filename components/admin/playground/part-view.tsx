import Link from 'next/link';
import type { ReactNode } from 'react';
import type { PartRecord, PassageRecord } from '@/lib/answer/record.ts';
import { Badge } from '../../ui/badge.tsx';

interface Props {
  part: PartRecord;
  /** The confidence needed to quote, and to let a chat model try. */
  needed?: { quote: number; write: number };
  hasModel: boolean;
}

const percent = (share: number): string => `${Math.round(share * 100)}%`;

/** One search of an answer: what was looked for, what was found, and whether that was enough. */
export function PartView({ part, needed, hasModel }: Props): ReactNode {
  const { query, followUp, covered, passages, readerConfidence } = part;
  const confidence = readerConfidence ?? part.confidence;
  const bar = hasModel ? needed?.write : needed?.quote;
  const isLeftToModel = hasModel && needed && confidence >= needed.write;
  return (
    <div className="space-y-2.5">
      <div className="flex flex-wrap items-center justify-between gap-2">
        <p className="min-w-0">
          <span className="text-muted">Searched for</span> <bdi className="font-medium">{query}</bdi>
          {followUp >= 0.5 && <span className="text-muted"> as a follow-up ({percent(followUp)} likely)</span>}
        </p>
        <Badge tone={covered ? 'good' : 'warning'}>
          {covered ? 'The documents cover it' : isLeftToModel ? 'Left to the chat model' : 'Not covered'}
        </Badge>
      </div>
      <div aria-hidden className="relative h-2 rounded-full bg-line">
        <div
          className={`h-full rounded-full ${covered ? 'bg-accent' : 'bg-warning'}`}
          style={{ width: percent(confidence) }}
        />
        {bar && <div className="absolute -top-1 h-4 w-0.5 bg-ink" style={{ insetInlineStart: percent(bar) }} />}
      </div>
      <p className="text-muted">
        Confidence {percent(confidence)}
        {readerConfidence !== undefined && ` after a second reading (${percent(part.confidence)} before)`}.
        {needed && ` A quote needs ${percent(needed.quote)}.`}
        {needed && hasModel && ` The chat model may try from ${percent(needed.write)}.`}
        {needed &&
          !covered &&
          confidence >= needed.quote &&
          ' The question asks for a price, and the passage has none.'}
      </p>
      {passages.length === 0 ? (
        <p className="text-muted">No passage was found.</p>
      ) : (
        <ol aria-label="Passages found" className="divide-y divide-line rounded-xl border border-line">
          {passages.map((passage, index) => (
            <FoundPassage key={index} passage={passage} />
          ))}
        </ol>
      )}
    </div>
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
