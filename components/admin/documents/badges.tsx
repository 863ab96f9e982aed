import type { ReactNode } from 'react';
import type { DocumentState, DocumentSummary } from '@/db/queries/documents.ts';
import { Badge, type Tone } from '../../ui/badge.tsx';
import type { Json } from '../api.ts';

const STATES: Record<DocumentState, [name: string, tone: Tone]> = {
  live: ['Live', 'good'],
  scheduled: ['Scheduled', 'plain'],
  expired: ['Expired', 'plain'],
  draft: ['Draft', 'warning'],
  withdrawn: ['Withdrawn', 'plain'],
};

export function DocumentBadges({ document }: { document: Json<DocumentSummary> }): ReactNode {
  const { state, origin, visibility, draftRevision, warnings } = document;
  const [name, tone] = STATES[state];
  return (
    <>
      {origin === 'curated' && <Badge>Written answer</Badge>}
      {warnings.length > 0 && <Badge tone="warning">Has warnings</Badge>}
      {draftRevision !== null && state !== 'draft' && <Badge tone="warning">Draft waiting</Badge>}
      {visibility === 'internal' && <Badge>Staff only</Badge>}
      <Badge tone={tone}>{name}</Badge>
    </>
  );
}
