import { type ReactNode, useState } from 'react';
import type { DocumentSummary } from '@/db/queries/documents.ts';
import type { Editable } from '@/lib/knowledge/index.ts';
import { Card } from '../../ui/card.tsx';
import { Input, Textarea } from '../../ui/field.tsx';
import { Form } from '../../ui/form.tsx';
import { useLeaveWarning } from '../../ui/use-leave-warning.ts';
import { api, type Json } from '../api.ts';
import { FORMAT_HINT } from './new-text.tsx';

interface Props {
  document: Json<DocumentSummary>;
  editable: Editable;
  onSaved(): Promise<unknown>;
  onCancel(): void;
}

/** What an edit means for a document that came from somewhere else. */
function consequences({ origin, partOf }: Json<DocumentSummary>, converted: boolean): string[] {
  return [
    converted &&
      'This is the text that was read from the file, not the file itself. Once your edit is published, answers come from it and no longer name page numbers.',
    partOf && `Uploading ${partOf} again may replace your edit. Make the change in that file too.`,
    origin === 'crawl' && 'This page is read from your site. A sync may replace your edit, so change the site too.',
    origin === 'folder' && !partOf && 'Your edit stands until this file changes in the knowledge base folder.',
  ].filter((note) => typeof note === 'string');
}

export function Editor({ document, editable, onSaved, onCancel }: Props): ReactNode {
  const { title, text, basedOn, converted } = editable;
  const [isChanged, setIsChanged] = useState(false);
  useLeaveWarning(isChanged);

  return (
    <Card title="Edit" description="Saving makes a draft. Customers see nothing until you publish it.">
      <Form
        submit="Save and preview"
        onCancel={onCancel}
        onSubmit={(values) => api('PUT', `/api/documents/${document.id}/draft`, { ...values, basedOn }).then(onSaved)}
      >
        {consequences(document, converted).map((note) => (
          <p key={note} className="rounded-lg bg-sunken px-3 py-2 text-sm wrap-anywhere">
            {note}
          </p>
        ))}
        <Input label="Title" name="title" defaultValue={title} maxLength={300} required />
        <Textarea
          label="Text"
          hint={FORMAT_HINT}
          name="text"
          rows={18}
          defaultValue={text}
          onChange={() => setIsChanged(true)}
          autoFocus
          required
        />
      </Form>
    </Card>
  );
}
