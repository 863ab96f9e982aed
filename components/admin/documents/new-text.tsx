import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Input, Select, Textarea } from '../../ui/field.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { api } from '../api.ts';
import { VISIBILITIES } from './wording.ts';

export const FORMAT_HINT = 'Plain text or Markdown. Start a line with ## to make it a heading.';

export function NewTextDialog({ onClose }: { onClose(): void }): ReactNode {
  const router = useRouter();
  async function save(values: object): Promise<void> {
    const { documentId } = await api<{ documentId: string }>('POST', '/api/documents', values);
    router.push(`/admin/documents/${documentId}`);
  }
  return (
    <FormDialog title="Write a text" submit="Save as a draft" onClose={onClose} onSubmit={save}>
      <Input label="Title" name="title" autoComplete="off" maxLength={300} required />
      <Textarea label="Text" hint={FORMAT_HINT} name="text" rows={9} required />
      <Select label="Who it is for" name="visibility" options={VISIBILITIES} />
    </FormDialog>
  );
}
