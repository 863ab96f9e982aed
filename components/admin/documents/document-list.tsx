import { FileText, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { DocumentSummary } from '@/db/queries/documents.ts';
import { IconButton } from '../../ui/button.tsx';

interface Props {
  documents: DocumentSummary[];
  onDelete(document: DocumentSummary): void;
}

export function DocumentList({ documents, onDelete }: Props): ReactNode {
  if (documents.length === 0) {
    return (
      <p className="rounded-2xl border border-line bg-surface p-8 text-center text-muted">
        No documents yet. Until you add one, every question gets the fallback message.
      </p>
    );
  }
  return (
    <ul aria-label="Documents" className="divide-y divide-line rounded-2xl border border-line bg-surface">
      {documents.map((document) => {
        const { id, title, source, revision, chunkCount, updatedAt, state, visibility, warnings } = document;
        const updated = new Date(updatedAt).toLocaleDateString('en', { dateStyle: 'medium' });
        return (
          <li key={id} className="flex items-center gap-3 py-3 ps-4 pe-2">
            <FileText size={20} className="shrink-0 text-muted" aria-hidden />
            <div className="min-w-0 flex-1 wrap-anywhere">
              <p className="font-medium">
                <bdi>{title}</bdi>
                {[state, visibility]
                  .filter((tag) => tag !== 'live' && tag !== 'public')
                  .map((tag) => (
                    <span key={tag} className="ms-2 rounded-md bg-sunken px-1.5 py-0.5 text-xs text-muted capitalize">
                      {tag}
                    </span>
                  ))}
              </p>
              <p className="text-sm text-muted">
                {source} · revision {revision} · {chunkCount} {chunkCount === 1 ? 'passage' : 'passages'} · {updated}
              </p>
              {warnings.length > 0 && <p className="mt-1 text-sm">{warnings.join(' ')}</p>}
            </div>
            <IconButton icon={Trash2} label={`Delete ${source}`} onClick={() => onDelete(document)} />
          </li>
        );
      })}
    </ul>
  );
}
