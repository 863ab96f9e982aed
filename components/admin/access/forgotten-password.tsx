import { type ReactNode, useState } from 'react';
import type { Brand } from '@/lib/platform/index.ts';
import { request } from '../../request.ts';
import { Button } from '../../ui/button.tsx';
import { Input } from '../../ui/field.tsx';
import { Form } from '../../ui/form.tsx';
import { SESSION_PATH } from '../session.ts';
import { Doorway } from './doorway.tsx';

export function ForgottenPassword({ brand, onBack }: { brand: Brand; onBack(): void }): ReactNode {
  const [sentTo, setSentTo] = useState<string>();
  return (
    <Doorway brand={brand} title="Forgot your password?">
      <Form
        submit="Email me a link"
        onSubmit={async (json) => {
          setSentTo(undefined);
          await request(`${SESSION_PATH}/forgotten-password`, { json });
          setSentTo(json.email);
        }}
        extra={
          <Button variant="quiet" onClick={onBack}>
            Back to sign-in
          </Button>
        }
      >
        <Input label="Email" name="email" type="email" autoComplete="username" autoFocus required />
      </Form>
      <p role="status" className="text-sm wrap-anywhere text-muted">
        {sentTo
          ? `If ${sentTo} has an account, a link is on its way. It works once, within an hour. If none comes, ask an admin to make you one under Team.`
          : 'You will get a link that lets you choose a new one.'}
      </p>
    </Doorway>
  );
}
