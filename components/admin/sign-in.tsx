import type { ReactNode } from 'react';
import { Alert } from '../ui/alert.tsx';
import { Button } from '../ui/button.tsx';

export function SignIn({ problem, onSubmit }: { problem?: string; onSubmit(token: string): Promise<void> }): ReactNode {
  return (
    <form
      action={(form) => onSubmit(String(form.get('token')).trim())}
      className="mx-auto mt-8 max-w-sm space-y-4 rounded-2xl border border-line bg-surface p-6"
    >
      <h2 className="text-xl font-semibold tracking-tight">Sign in</h2>
      <label className="block text-sm font-medium">
        Admin token
        <input
          name="token"
          type="password"
          required
          autoComplete="current-password"
          aria-describedby="token-hint"
          className="mt-1.5 block h-10 w-full rounded-lg border border-muted/60 bg-page px-3 text-base font-normal"
        />
      </label>
      <p id="token-hint" className="text-sm text-muted">
        Footnote prints it when it starts, and keeps it in the file admin-token in its data folder.
      </p>
      {problem && <Alert>{problem}</Alert>}
      <Button variant="primary" type="submit" className="w-full">
        Sign in
      </Button>
    </form>
  );
}
