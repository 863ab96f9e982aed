import { type ReactNode, useState } from 'react';
import type { CuratedAnswer } from '@/db/queries/curated.ts';
import type { NamedPassage } from '@/db/queries/taught.ts';
import { MAX_ANSWER_LENGTH, MAX_QUESTION_LENGTH } from '@/lib/common/index.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { Input, Textarea } from '../../ui/field.tsx';
import { Form } from '../../ui/form.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Tabs } from '../../ui/tabs.tsx';
import { api, type Json } from '../api.ts';
import { AskedAgain } from './asked-again.tsx';
import { PassagePicker } from './passage-picker.tsx';
import { useWordings } from './wordings.tsx';

export interface ToFix {
  /** Empty for a question that nobody has asked yet. */
  question: string;
  gapId?: string;
  /** How other customers put it. */
  examples?: string[];
  /** The question of the written answer that it was given. */
  writtenFor?: string;
  /** A written answer that is being edited. */
  existing?: Json<CuratedAnswer>;
}

interface Props extends ToFix {
  onFixed?(): Promise<unknown>;
  onClose(): void;
}

const WAYS = { passage: 'Choose a passage', write: 'Write the answer' };

/** The one place where an answer is put right, by a passage or in staff's own words, and then tried. */
export function FixDialog({ onFixed, onClose, ...toFix }: Props): ReactNode {
  const [fixed, setFixed] = useState<string>();
  const title = toFix.existing ? 'Edit the answer' : toFix.question ? 'Fix the answer' : 'Add an answer';
  function showResult(question: string): void {
    setFixed(question);
    // The page behind shows its own failure to catch up.
    onFixed?.().catch(() => undefined);
  }
  return (
    <Dialog title={title} onClose={onClose}>
      {fixed ? <AskedAgain question={fixed} onDone={onClose} /> : <Fix {...toFix} onSaved={showResult} />}
    </Dialog>
  );
}

function Fix({ onSaved, ...toFix }: ToFix & { onSaved(question: string): void }): ReactNode {
  const { gapId, examples, writtenFor, existing } = toFix;
  const [question, setQuestion] = useState(toFix.question);
  const [way, setWay] = useState<keyof typeof WAYS>(existing || writtenFor || !question ? 'write' : 'passage');
  const { wordings, fields } = useWordings(examples, existing?.wordings);

  async function save(method: 'POST' | 'PATCH', path: string, fix: NamedPassage | { answer?: string }): Promise<void> {
    await api(method, path, { question, wordings, gapId, ...fix });
    onSaved(question.trim());
  }

  return (
    <div className="space-y-4">
      <Input
        label="Question"
        dir="auto"
        required
        maxLength={MAX_QUESTION_LENGTH}
        value={question}
        onChange={({ target }) => setQuestion(target.value)}
        hint="Reword it if it holds personal details, or makes no sense alone."
      />
      {fields}
      {writtenFor && (
        <Notice>
          It was given the answer written for “<bdi>{writtenFor}</bdi>”, which goes before any passage. Write one for
          this question here, or edit that one under Gaps.
        </Notice>
      )}
      {!existing && <Tabs<keyof typeof WAYS> label="How to fix it" options={WAYS} value={way} onChange={setWay} />}
      {way === 'passage' && (
        <PassagePicker question={question} onPick={(passage) => save('POST', '/api/taught', passage)} />
      )}
      {/* Kept in the page, so that a look at the passages does not lose what was typed. */}
      <div hidden={way !== 'write'}>
        <Form
          submit="Publish"
          onSubmit={({ answer }) =>
            existing
              ? save('PATCH', `/api/answers/${existing.id}`, { answer })
              : save('POST', '/api/answers', { answer })
          }
        >
          <Textarea
            label="Answer"
            name="answer"
            required
            rows={5}
            maxLength={MAX_ANSWER_LENGTH}
            defaultValue={existing?.answer}
            hint="Customers get it word for word, and see the question above as its source."
          />
        </Form>
      </div>
    </div>
  );
}
