import { type ReactNode, useState } from 'react';
import type { CheckFields } from '@/db/queries/checks.ts';
import { Checkbox, Input, Textarea } from '../../ui/field.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import type { Values } from '../../ui/form.tsx';
import { api } from '../api.ts';

interface Props {
  /** With an id it is changed, and without one it is what a new check starts from. */
  check: CheckFields & { id?: string };
  onSaved(saved: CheckFields & { id: string }): unknown;
  onClose(): void;
}

export function expectation({ expect, refuse }: CheckFields): string {
  if (refuse) return 'Must be refused';
  return expect.length > 0 ? `Must say ${expect.map((phrase) => `“${phrase}”`).join(' and ')}` : 'Must be answered';
}

export function CheckDialog({ check, onSaved, onClose }: Props): ReactNode {
  const [refuse, setRefuse] = useState(check.refuse);
  function save({ question, phrases = '' }: Values): Promise<unknown> {
    const expect = phrases.split('\n').filter((phrase) => phrase.trim());
    const [method, path] = check.id
      ? (['PUT', `/api/checks/${check.id}`] as const)
      : (['POST', '/api/checks'] as const);
    return api<CheckFields & { id: string }>(method, path, { question, expect, refuse }).then(onSaved);
  }
  return (
    <FormDialog title={check.id ? 'Change the check' : 'Add a check'} submit="Save" onClose={onClose} onSubmit={save}>
      <Input
        label="Question"
        hint="It is asked on its own, so it must make sense without a conversation."
        name="question"
        defaultValue={check.question}
        autoComplete="off"
        required
      />
      <Checkbox
        label="It must be refused"
        hint="For a question that the documents should not answer."
        checked={refuse}
        onChange={({ target }) => setRefuse(target.checked)}
      />
      <Textarea
        label="The answer must say"
        hint="One phrase on each line, such as a price. Leave empty if any answer will do."
        name="phrases"
        rows={3}
        defaultValue={check.expect.join('\n')}
        disabled={refuse}
      />
    </FormDialog>
  );
}
