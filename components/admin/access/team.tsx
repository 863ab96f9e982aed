'use client';

import { KeyRound, Pencil, Trash2, UserPlus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Member } from '@/db/queries/members.ts';
import type { IssuedLink, ShownSettings } from '@/lib/platform/index.ts';
import { Alert } from '../../ui/alert.tsx';
import { Badge } from '../../ui/badge.tsx';
import { Button, IconButton } from '../../ui/button.tsx';
import { Copyable } from '../../ui/copyable.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Empty } from '../../ui/empty.tsx';
import { Input, Select } from '../../ui/field.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { Row, Rows } from '../../ui/rows.tsx';
import { useAction } from '../../ui/use-action.ts';
import { api, type Json, useApi } from '../api.ts';
import { Loaded } from '../loaded.tsx';
import { Page } from '../page.tsx';
import { When } from '../when.tsx';

const ROLES = {
  agent: 'Agent: answers tickets',
  editor: 'Editor: keeps the documents and answers',
  admin: 'Admin: everything',
};

export function Team(): ReactNode {
  const team = useApi<{ members: Member[]; invitations: Omit<IssuedLink, 'path'>[] }>('/api/members');
  const [open, setOpen] = useState<{ to: 'invite' } | { to: 'change' | 'remove'; member: Json<Member> }>();
  const { publicUrl } = useApi<ShownSettings>('/api/settings').data ?? {};
  const [link, setLink] = useState<Json<IssuedLink>>();
  const close = (): void => setOpen(undefined);
  const reread = (): Promise<unknown> => team.mutate();
  const issue = (path: string, body?: object): Promise<unknown> =>
    api<IssuedLink>('POST', path, body).then((issued) => reread().then(() => setLink(issued)));
  const action = useAction((work: () => Promise<unknown>) => work());

  return (
    <Page
      title="Team"
      description="Who may use this console."
      actions={
        <Button variant="primary" icon={UserPlus} onClick={() => setOpen({ to: 'invite' })}>
          Invite
        </Button>
      }
    >
      {action.error && <Alert>{action.error}</Alert>}
      <Loaded from={team}>
        {({ members, invitations }) =>
          members.length + invitations.length === 0 ? (
            <Empty title="Nobody has an account yet">Invite yourself as an admin.</Empty>
          ) : (
            <Rows label="Members">
              {members.map((member) => (
                <Row key={member.id} title={member.name} detail={member.email}>
                  <Badge tone="good">{member.role}</Badge>
                  <IconButton
                    icon={Pencil}
                    label={`Change the role of ${member.name}`}
                    onClick={() => setOpen({ to: 'change', member })}
                  />
                  <IconButton
                    icon={KeyRound}
                    label={`Reset the password of ${member.name}`}
                    onClick={() => action.run(() => issue(`/api/members/${member.id}/password-link`))}
                  />
                  <IconButton
                    icon={Trash2}
                    label={`Remove ${member.name}`}
                    onClick={() => setOpen({ to: 'remove', member })}
                  />
                </Row>
              ))}
              {invitations.map(({ id, email, role, expiresAt }) => (
                <Row
                  key={id}
                  title={email}
                  detail={
                    <>
                      Has an unused link, valid until <When at={expiresAt} />
                    </>
                  }
                >
                  <Badge>{role}</Badge>
                  <IconButton
                    icon={Trash2}
                    label={`Withdraw the link for ${email}`}
                    onClick={() => action.run(() => api('DELETE', `/api/invitations/${id}`).then(reread))}
                  />
                </Row>
              ))}
            </Rows>
          )
        }
      </Loaded>
      {open?.to === 'invite' && (
        <FormDialog
          title="Invite a member"
          submit="Make the link"
          onClose={close}
          onSubmit={(values) => issue('/api/invitations', values)}
        >
          <Input label="Email" name="email" type="email" autoComplete="off" required />
          <Select label="Role" name="role" options={ROLES} />
        </FormDialog>
      )}
      {open?.to === 'change' && (
        <FormDialog
          title={`The role of ${open.member.name}`}
          submit="Save"
          onClose={close}
          onSubmit={(values) => api('PATCH', `/api/members/${open.member.id}`, values).then(reread)}
        >
          <Select label="Role" name="role" options={ROLES} defaultValue={open.member.role} />
        </FormDialog>
      )}
      {open?.to === 'remove' && (
        <FormDialog
          title={`Remove ${open.member.name}?`}
          submit="Remove"
          danger
          onClose={close}
          onSubmit={() => api('DELETE', `/api/members/${open.member.id}`).then(reread)}
        >
          <p>They are signed out at once. API keys that they made keep working until you revoke them.</p>
        </FormDialog>
      )}
      {link && !open && (
        <Dialog
          title={`Send this link to ${link.email}`}
          subtitle="It works once, within a week, and is not shown again."
          onClose={() => setLink(undefined)}
        >
          <Copyable label="One-time link" text={(publicUrl ?? location.origin) + link.path} />
        </Dialog>
      )}
    </Page>
  );
}
