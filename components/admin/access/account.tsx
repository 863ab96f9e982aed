'use client';

import type { ReactNode } from 'react';
import { Card } from '../../ui/card.tsx';
import { Empty } from '../../ui/empty.tsx';
import { Input } from '../../ui/field.tsx';
import { Form } from '../../ui/form.tsx';
import { api } from '../api.ts';
import { Page } from '../page.tsx';
import { useSession } from '../session.ts';
import { NewPassword } from './new-password.tsx';

export function Account(): ReactNode {
  const { name, member } = useSession();
  return (
    <Page title="Your account" description={member && `${name}, ${member.role}`}>
      {member ? (
        <Card title="Password" description="Changing it signs you out everywhere else.">
          <Form
            submit="Change password"
            done="Changed."
            onSubmit={(values, form) => api('PUT', '/api/session/password', values).then(() => form.reset())}
          >
            <div className="grid gap-4 sm:grid-cols-2">
              <Input
                label="Current password"
                name="currentPassword"
                type="password"
                autoComplete="current-password"
                required
              />
              <NewPassword label="New password" name="newPassword" />
            </div>
          </Form>
        </Card>
      ) : (
        <Empty title="You are signed in with a key">To have an account, invite yourself under Team.</Empty>
      )}
    </Page>
  );
}
