'use client';

import Link from 'next/link';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import useSWRImmutable from 'swr/immutable';
import type { Role } from '@/db/schema/access.ts';
import type { Brand } from '@/lib/platform/index.ts';
import { reasonOf } from '../../request.ts';
import { Alert } from '../../ui/alert.tsx';
import { buttonStyle } from '../../ui/button.tsx';
import { Input } from '../../ui/field.tsx';
import { Form, type Values } from '../../ui/form.tsx';
import { api, consoleKey } from '../api.ts';
import { Doorway } from './doorway.tsx';
import { NewPassword } from './new-password.tsx';

interface Purpose {
  email: string | null;
  role: Role;
  isMember: boolean;
}

const token = (): string => location.hash.slice(1);

export function Join({ brand }: { brand: Brand }): ReactNode {
  const router = useRouter();
  const { data, error } = useSWRImmutable('join', () => api<Purpose>('POST', '/api/join/check', { token: token() }), {
    shouldRetryOnError: false,
  });

  async function join(values: Values): Promise<void> {
    await api('POST', '/api/join', { ...values, token: token() });
    consoleKey.set(null);
    router.replace('/admin');
  }

  if (error) {
    return (
      <Doorway brand={brand} title="This link does not work">
        <Alert>{reasonOf(error)}</Alert>
        <Link href="/admin" prefetch={false} className={buttonStyle('secondary')}>
          Go to sign-in
        </Link>
      </Doorway>
    );
  }
  if (!data)
    return (
      <Doorway brand={brand} title="Checking your link…">
        {null}
      </Doorway>
    );
  const { email, role, isMember } = data;
  const title = isMember ? 'Choose a new password' : email ? `Join as an ${role}` : 'Create the first admin';
  return (
    <Doorway brand={brand} title={title}>
      <Form submit={isMember ? 'Save and sign in' : 'Create account'} onSubmit={join}>
        {!isMember && <Input label="Your name" name="name" autoComplete="name" maxLength={100} required />}
        <Input
          label="Email"
          name="email"
          type="email"
          autoComplete="username"
          defaultValue={email ?? ''}
          readOnly={email !== null}
          required
        />
        <NewPassword label="Password" name="password" />
      </Form>
    </Doorway>
  );
}
