import type { ReactNode } from 'react';
import type { DocumentSummary } from '@/db/queries/documents.ts';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { api, type Json } from '../api.ts';

interface Props {
  document: Json<DocumentSummary>;
  onDeleted(): unknown;
  onClose(): void;
}

export function DeleteDialog({ document: { id, source, origin, partOf }, onDeleted, onClose }: Props): ReactNode {
  return (
    <FormDialog
      title={`Delete ${source}?`}
      submit="Delete"
      danger
      onClose={onClose}
      onSubmit={() => api('DELETE', `/api/documents/${id}`).then(onDeleted)}
    >
      <p>It stops answering at once. All its revisions are erased, and so are any files or records that came in it.</p>
      {origin === 'folder' && !partOf && (
        <p className="text-muted">Remove the file from the knowledge base folder too, or a sync will bring it back.</p>
      )}
      {origin === 'crawl' && <p className="text-muted">While the page is on your site, a sync will bring it back.</p>}
    </FormDialog>
  );
}
