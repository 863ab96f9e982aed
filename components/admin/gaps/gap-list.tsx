import { X } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import type { Gap } from '@/db/queries/gaps.ts';
import { Badge } from '../../ui/badge.tsx';
import { IconButton } from '../../ui/button.tsx';
import { Row, Rows } from '../../ui/rows.tsx';
import type { Json } from '../api.ts';
import { counted, whole } from '../overview/format.ts';
import { useMay } from '../session.ts';
import { FixButton } from '../teaching/fix-button.tsx';
import { When } from '../when.tsx';

interface Props {
  gaps: Json<Gap>[];
  onFix(gap: Json<Gap>): void;
  onDismiss(gap: Json<Gap>): void;
}

const WORDINGS_SHOWN = 2;

export function GapList({ gaps, onFix, onDismiss }: Props): ReactNode {
  const mayWrite = useMay('documents:write');
  return (
    <Rows label="Gaps">
      {gaps.map((gap) => (
        <Row key={gap.id} title={<span className="line-clamp-3">{gap.question}</span>} detail={<Detail {...gap} />}>
          {gap.reopened && <Badge tone="warning">Came back</Badge>}
          {gap.refused < gap.count && <Badge tone="bad">{whole(gap.count - gap.refused)} not helpful</Badge>}
          <FixButton question={gap.question} onClick={() => onFix(gap)} />
          {mayWrite && <IconButton icon={X} label={`Dismiss: ${gap.question}`} onClick={() => onDismiss(gap)} />}
        </Row>
      ))}
    </Rows>
  );
}

function Detail({ count, examples, lastAskedAt, lastConversationId }: Json<Gap>): ReactNode {
  return (
    <div className="space-y-0.5">
      {examples.slice(1, 1 + WORDINGS_SHOWN).map((wording) => (
        <p key={wording} className="line-clamp-1">
          “<bdi>{wording}</bdi>”
        </p>
      ))}
      <p>
        <span className="font-medium text-ink">Asked {count === 1 ? 'once' : counted(count, 'time')}</span>, last on{' '}
        <Link href={`/admin/conversations/${lastConversationId}`} prefetch={false} className="link">
          <When at={lastAskedAt} dateOnly />
        </Link>
      </p>
    </div>
  );
}
