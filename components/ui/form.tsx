import { type ReactNode, useState } from 'react';
import { Alert } from './alert.tsx';
import { Button } from './button.tsx';
import { useAction } from './use-action.ts';

export type Values = Record<string, string>;

interface Props {
  /** `values` holds each named control's text. A checkbox that is off is absent. */
  onSubmit(values: Values, form: HTMLFormElement): Promise<unknown>;
  submit: string;
  danger?: boolean;
  /** Shown after it has worked, until the next edit. */
  done?: string;
  onCancel?(): void;
  /** More buttons, beside the one that submits. */
  extra?: ReactNode;
  children: ReactNode;
}

/** Shows progress and the server's reason for a refusal, and keeps what was typed. */
export function Form({ onSubmit, submit, danger, done, onCancel, extra, children }: Props): ReactNode {
  const [worked, setWorked] = useState(false);
  const { run, pending, error } = useAction((form: HTMLFormElement) =>
    onSubmit(Object.fromEntries(new FormData(form)) as Values, form),
  );
  return (
    <form
      method="post"
      className="space-y-4"
      onInput={() => setWorked(false)}
      onSubmit={(event) => {
        event.preventDefault();
        setWorked(false);
        void run(event.currentTarget).then(setWorked);
      }}
    >
      {children}
      {error && <Alert>{error}</Alert>}
      <div className="flex flex-wrap items-center gap-2">
        <Button type="submit" variant={danger ? 'danger' : 'primary'} busy={pending}>
          {submit}
        </Button>
        {onCancel && <Button onClick={onCancel}>Cancel</Button>}
        {extra}
        {done && (
          <span role="status" className="text-sm text-muted">
            {worked && done}
          </span>
        )}
      </div>
    </form>
  );
}
