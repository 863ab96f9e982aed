import { type ReactNode, useState } from 'react';
import { Checkbox, Textarea } from '../../ui/field.tsx';

/**
 * Other ways to ask a question: those of customers, to tick, and any that staff type. None starts ticked, because a
 * gap is grouped loosely, and a ticked wording is given the answer without doubt.
 */
export function useWordings(examples: string[] = [], saved: string[] = []): { wordings: string[]; fields: ReactNode } {
  const [ticked, setTicked] = useState<string[]>([]);
  const [typed, setTyped] = useState(saved.map((wording) => wording.replace(/\s+/g, ' ')).join('\n'));
  const fields = (
    <details open={examples.length + saved.length > 0} className="text-sm">
      <summary className="w-fit cursor-pointer font-medium">Other ways to ask it</summary>
      <div className="mt-2 space-y-3">
        {examples.length > 0 && (
          <fieldset className="min-w-0 space-y-2 wrap-anywhere">
            <legend className="mb-2 text-muted">Tick those that should get the same answer.</legend>
            {examples.map((wording) => (
              <Checkbox
                key={wording}
                label={wording}
                checked={ticked.includes(wording)}
                onChange={({ target }) =>
                  setTicked(target.checked ? [...ticked, wording] : ticked.filter((other) => other !== wording))
                }
              />
            ))}
          </fieldset>
        )}
        <Textarea
          label="Other wordings"
          hideLabel
          rows={2}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
          hint="Add your own, one on each line. Each always gets this answer."
        />
      </div>
    </details>
  );
  return { wordings: [...ticked, ...typed.split('\n').filter((line) => line.trim())], fields };
}
