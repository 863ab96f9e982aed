import type { ReactNode } from 'react';
import { Card } from '../../ui/card.tsx';
import { Select, Textarea } from '../../ui/field.tsx';
import { useDraft } from './draft.ts';

const STRICTNESS = {
  lenient: 'Lenient: answers more, and is wrong more often',
  balanced: 'Balanced',
  strict: 'Strict: answers only when very sure',
};

export function AnswerSettings(): ReactNode {
  const draft = useDraft();
  return (
    <Card title="Answers">
      <div className="space-y-4">
        <Textarea
          label="Fallback message"
          {...draft.text('fallbackMessage')}
          rows={2}

          hint="Given word for word when the documents do not say."
          required
        />
        <Select label="Strictness" {...draft.text('strictness')} options={STRICTNESS} />
      </div>
    </Card>
  );
}
