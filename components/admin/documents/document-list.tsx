import { Trash2 } from 'lucide-react';
import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import type { ListedDocument } from '@/lib/helpdesk/index.ts';
import { IconButton } from '../../ui/button.tsx';
import { Row, Rows } from '../../ui/rows.tsx';
import type { Json } from '../api.ts';
import { useMay } from '../session.ts';
import { When } from '../when.tsx';
import { DocumentBadges } from './badges.tsx';
import { DeleteDialog } from './delete-dialog.tsx';
import { counted, timesCited } from './wording.ts';

interface Props {
  documents: Json<ListedDocument>[];
  onChanged(): unknown;
}

export function DocumentList({ documents, onChanged }: Props): ReactNode {
  const mayWrite = useMay('documents:write');
  const [doomed, setDoomed] = useState<Json<ListedDocument>>();
  return (
    <>
      <Rows label="Documents">
        {documents.map((document) => {
          const { id, title, source, origin, chunkCount, citations, updatedAt } = document;
          const isCurated = origin === 'curated';
          return (
            <Row
              key={id}
              title={
                <Link
                  prefetch={false}
                  href={isCurated ? '/admin/gaps' : `/admin/documents/${id}`}
                  className="hover:text-accent hover:underline"
                >
                  {title}
                </Link>
              }
              detail={
                <>
                  {isCurated ? 'Kept under Gaps' : `${source} · ${counted(chunkCount, 'passage')}`} ·{' '}
                  {timesCited(citations)} · <When at={updatedAt} dateOnly />
                </>
              }
            >
              <DocumentBadges document={document} />
              {mayWrite && !isCurated && (
                <IconButton icon={Trash2} label={`Delete ${source}`} onClick={() => setDoomed(document)} />
              )}
            </Row>
          );
        })}
      </Rows>
      {doomed && <DeleteDialog document={doomed} onDeleted={onChanged} onClose={() => setDoomed(undefined)} />}
    </>
  );
}
