import type { ReactNode } from 'react';
import type { CuratedAnswer } from '@/db/queries/curated.ts';
import type { Gap } from '@/db/queries/gaps.ts';
import { MAX_ANSWER_LENGTH } from '@/lib/common/index.ts';
import { Checkbox, Input, Textarea } from '../../ui/field.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import type { Values } from '../../ui/form.tsx';
import { api, type Json } from '../api.ts';

interface Props {
  /** The gap that is being answered, or the answer that is being edited. With neither, a new answer. */
  gap?: Json<Gap>;
  existing?: Json<CuratedAnswer>;
  onSaved(): Promise<unknown>;
  onClose(): void;
}

export function AnswerDialog({ gap, existing, onSaved, onClose }: Props): ReactNode {
  async function save({ question, answer, listed = '' }: Values, form: HTMLFormElement): Promise<void> {
    const wordings = gap ? new FormData(form).getAll('ticked') : listed.split('\n').filter((line) => line.trim());
    const body = { question, answer, wordings, gapId: gap?.id };
    await (existing ? api('PATCH', `/api/answers/${existing.id}`, body) : api('POST', '/api/answers', body));
    await onSaved();
  }
  return (
    <FormDialog
      title={existing ? 'Edit the answer' : 'Write an answer'}
      submit="Publish"
      onClose={onClose}
      onSubmit={save}
    >
      <Input
        label="Question"
        name="question"
        dir="auto"
        required
        defaultValue={(existing ?? gap)?.question}
        hint="Customers see it as the source of the answer, so leave out anyone’s personal details."
      />
      <Textarea
        label="Answer"
        name="answer"
        required
        rows={5}
        maxLength={MAX_ANSWER_LENGTH}
        defaultValue={existing?.answer}
        hint="Given word for word to anyone who asks this, in these or other words."
      />
      {gap ? (
        <Wordings wordings={gap.examples.slice(1)} />
      ) : (
        <Textarea
          label="Other wordings"
          name="listed"
          rows={3}
          defaultValue={existing?.wordings.map((wording) => wording.replace(/\s+/g, ' ')).join('\n')}
          hint="Optional, one on each line: other ways of asking that should always get this answer."
        />
      )}
    </FormDialog>
  );
}

/** None starts ticked: a gap is grouped loosely, and a ticked wording is given the answer without doubt. */
function Wordings({ wordings }: { wordings: string[] }): ReactNode {
  if (wordings.length === 0) return null;
  return (
    <fieldset className="min-w-0 space-y-2 wrap-anywhere">
      <legend className="mb-1 text-sm font-medium">Which of these is it also for?</legend>
      <p className="text-sm text-muted">Those you tick are kept with the answer, and always get it.</p>
      {wordings.map((wording) => (
        <Checkbox key={wording} name="ticked" value={wording} label={wording} />
      ))}
    </fieldset>
  );
}
