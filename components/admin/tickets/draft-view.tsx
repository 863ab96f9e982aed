import { Lock } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import type { Draft } from '@/lib/helpdesk/index.ts';
import { Badge } from '../../ui/badge.tsx';

/** The ranges of a draft that rest on an internal document, in order. */
export const internalRanges = ({ citations, sources }: Draft): Draft['citations'] =>
  citations.filter(({ source }) => sources[source]!.internal);

function MarkedReply({ draft }: { draft: Draft }): ReactNode {
  const ranges = internalRanges(draft);
  return (
    <p dir="auto" className="wrap-anywhere whitespace-pre-wrap">
      {ranges.map(({ start, end }, place) => (
        <Fragment key={place}>
          {draft.reply.slice(ranges[place - 1]?.end ?? 0, start)}
          <mark className="rounded bg-warning-soft box-decoration-clone px-1 py-0.5 text-ink">
            <span className="me-1 font-semibold whitespace-nowrap text-warning">
              <Lock size={12} className="me-1 inline align-baseline" aria-hidden />
              Internal:
            </span>{' '}
            {draft.reply.slice(start, end)}
          </mark>
        </Fragment>
      ))}
      {draft.reply.slice(ranges.at(-1)?.end ?? 0)}
    </p>
  );
}

/** A draft as it was made, with where each part comes from. */
export function DraftView({ draft }: { draft: Draft }): ReactNode {
  if (!draft.covered) {
    return (
      <p className="text-muted">
        {draft.question
          ? 'The documents do not answer this. Try other words, or write the reply yourself.'
          : 'The customer has not yet said what they need.'}
      </p>
    );
  }
  return (
    <>
      <MarkedReply draft={draft} />
      <ul aria-label="Sources" className="space-y-1.5">
        {draft.sources.map(({ source, heading, text, internal }, place) => (
          <li key={place}>
            <details>
              <summary className="cursor-pointer py-0.5 wrap-anywhere text-muted">
                <Badge tone={internal ? 'warning' : 'good'}>{internal ? 'Internal' : 'Public'}</Badge>{' '}
                <bdi>{heading ? `${source} · ${heading}` : source}</bdi>
              </summary>
              <p dir="auto" className="mt-1.5 border-s-2 border-line ps-3 wrap-anywhere whitespace-pre-wrap text-muted">
                {text}
              </p>
            </details>
          </li>
        ))}
      </ul>
    </>
  );
}
