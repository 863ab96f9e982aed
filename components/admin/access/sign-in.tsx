import { type ReactNode, useState } from 'react';
import type { Brand } from '@/lib/platform/index.ts';
import { hasStatus, request, RequestError } from '../../request.ts';
import { Button } from '../../ui/button.tsx';
import { Input } from '../../ui/field.tsx';
import { Form, type Values } from '../../ui/form.tsx';
import { consoleKey } from '../api.ts';
import { SESSION_PATH } from '../session.ts';
import { Doorway } from './doorway.tsx';
import { ForgottenPassword } from './forgotten-password.tsx';

async function withPassword(json: Values): Promise<void> {
  await request(SESSION_PATH, { json });
  consoleKey.set(null);
}

async function withKey({ key = '' }: Values): Promise<void> {
  const refused = new RequestError('That is not the admin token, or a key that is still valid.', 401);
  if (!/^[!-~]+$/.test(key.trim())) throw refused;
  await request(SESSION_PATH, { headers: { Authorization: `Bearer ${key.trim()}` } }).catch((error) =>
    Promise.reject(hasStatus(error, 401) ? refused : error),
  );
  consoleKey.set(key.trim());
}

export function SignIn({ brand, onSignedIn }: { brand: Brand; onSignedIn(): Promise<unknown> }): ReactNode {
  const [byKey, setByKey] = useState(false);
  const [hasForgotten, setForgotten] = useState(false);
  if (hasForgotten) return <ForgottenPassword brand={brand} onBack={() => setForgotten(false)} />;
  return (
    <Doorway brand={brand} title="Sign in">
      <Form
        key={String(byKey)}
        submit="Sign in"
        onSubmit={(values) => (byKey ? withKey : withPassword)(values).then(onSignedIn)}
        extra={
          <Button variant="quiet" onClick={() => setByKey(!byKey)}>
            {byKey ? 'Use a password' : 'Use the admin token'}
          </Button>
        }
      >
        {byKey ? (
          <Input label="Admin token" name="key" type="password" autoComplete="off" autoFocus required />
        ) : (
          <>
            <Input label="Email" name="email" type="email" autoComplete="username" required />
            <Input label="Password" name="password" type="password" autoComplete="current-password" required />
          </>
        )}
      </Form>
      <button type="button" onClick={() => setForgotten(true)} className="w-fit text-sm text-accent underline">
        Forgot your password?
      </button>
      <p className="text-sm text-muted">
        If nobody has an account yet, open the link that Footnote printed when it started.
      </p>
    </Doorway>
  );
}
