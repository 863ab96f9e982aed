import type { ReactNode } from 'react';
import { Card } from '../../ui/card.tsx';
import { Select, Textarea } from '../../ui/field.tsx';
import { Form } from '../../ui/form.tsx';
import type { SettingsProps } from './use-settings.ts';

const STRICTNESS = {
  lenient: 'Lenient: answers more, and is wrong more often',
  balanced: 'Balanced',
  strict: 'Strict: answers only when very sure',
};

export function AnswerSettings({ settings, save }: SettingsProps): ReactNode {
  return (
    <Card title="Answers">
      <Form submit="Save" done="Saved." onSubmit={(values) => save(values)}>
        <Textarea
          label="Fallback message"
          name="fallbackMessage"
          rows={2}
          defaultValue={settings.fallbackMessage}
          hint="Given word for word when the documents do not say."
          required
        />
        <Select label="Strictness" name="strictness" options={STRICTNESS} defaultValue={settings.strictness} />
      </Form>
    </Card>
  );
}
