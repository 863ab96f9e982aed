import { Undo2 } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import type { TaughtQuestion } from '@/db/queries/taught.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { Row, Rows } from '../../ui/rows.tsx';
import type { Json } from '../api.ts';
import { useMay } from '../session.ts';
import { When } from '../when.tsx';
import { FixButton } from './fix-button.tsx';

interface Props {
  taught: Json<TaughtQuestion>[];
  onFix(taught: Json<TaughtQuestion>): void;
  onUndo(taught: Json<TaughtQuestion>): void;
}

const LAPSES: Record<Exclude<TaughtQuestion['state'], 'active'>, string> = {
  changed: 'Not in use: the passage changed',
  not_in_force: 'Not in use: the document is not live',
  internal: 'Not in use: the document is for staff only',
  replaced: 'Replaced by another passage',
};

export function TaughtList({ taught, onFix, onUndo }: Props): ReactNode {
  const mayWrite = useMay('documents:write');
  return (
    <Rows label="Chosen passages">
      {taught.map((one) => (
        <Row key={one.id} title={<span className="line-clamp-3">{one.question}</span>} detail={<Detail {...one} />}>
          {one.state !== 'active' && one.state !== 'replaced' && (
            <FixButton question={one.question} onClick={() => onFix(one)} />
          )}
          {mayWrite && (
            <Button icon={Undo2} aria-label={`Undo: ${one.question}`} onClick={() => onUndo(one)}>
              Undo
            </Button>
          )}
        </Row>
      ))}
    </Rows>
  );
}

function Detail({ documentId, title, heading, text, state, taughtAt }: Json<TaughtQuestion>): ReactNode {
  return (
    <div className="space-y-1">
      {state !== 'active' && <Badge tone={state === 'replaced' ? 'plain' : 'warning'}>{LAPSES[state]}</Badge>}
      <p dir="auto" className="line-clamp-3 whitespace-pre-line">
        {text}
      </p>
      <p>
        <Link href={`/admin/documents/${documentId}`} prefetch={false} className="link">
          <bdi>{title}</bdi>
        </Link>
        {heading && <bdi> · {heading}</bdi>} · chosen on <When at={taughtAt} dateOnly />
      </p>
    </div>
  );
}
