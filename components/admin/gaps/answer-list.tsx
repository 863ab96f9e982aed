import { Pencil, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CuratedAnswer } from '@/db/queries/curated.ts';
import { Badge } from '../../ui/badge.tsx';
import { IconButton } from '../../ui/button.tsx';
import { Row, Rows } from '../../ui/rows.tsx';
import type { Json } from '../api.ts';
import { counted } from '../overview/format.ts';
import { useMay } from '../session.ts';

interface Props {
  answers: Json<CuratedAnswer>[];
  onEdit(answer: Json<CuratedAnswer>): void;
  onDelete(answer: Json<CuratedAnswer>): void;
}

export function AnswerList({ answers, onEdit, onDelete }: Props): ReactNode {
  const mayWrite = useMay('documents:write');
  return (
    <Rows label="Written answers">
      {answers.map((one) => (
        <Row
          key={one.id}
          title={one.question}
          detail={
            <p dir="auto" className={`whitespace-pre-line ${mayWrite ? 'line-clamp-3' : ''}`}>
              {one.answer}
            </p>
          }
        >
          {one.wordings.length > 0 && <Badge>{counted(one.wordings.length, 'other wording')}</Badge>}
          {mayWrite && (
            <>
              <IconButton icon={Pencil} label={`Edit: ${one.question}`} onClick={() => onEdit(one)} />
              <IconButton icon={Trash2} label={`Delete: ${one.question}`} onClick={() => onDelete(one)} />
            </>
          )}
        </Row>
      ))}
    </Rows>
  );
}
