'use client';

import { type ReactNode, useState } from 'react';
import { Card } from '../../ui/card.tsx';
import { Checkbox, Input, Select } from '../../ui/field.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { Form, type Values } from '../../ui/form.tsx';
import { api } from '../api.ts';
import { Loaded } from '../loaded.tsx';
import { Page } from '../page.tsx';
import { useSettings } from './use-settings.ts';

export function Privacy(): ReactNode {
  const { stored, save } = useSettings();
  const submit = ({ maskContacts, rememberCustomers, retentionDays }: Values): Promise<unknown> =>
    save({
      maskContacts: Boolean(maskContacts),
      rememberCustomers: Boolean(rememberCustomers),
      ...(retentionDays ? { retentionDays: Number(retentionDays) } : { reset: ['retentionDays'] }),
    });
  return (
    <Page
      title="Privacy"
      description="Card numbers, passwords and keys are always masked before anything is stored or sent to a model."
    >
      <Loaded from={stored}>
        {(settings) => (
          <Card title="What is kept">
            <Form submit="Save" done="Saved." onSubmit={submit}>
              <Checkbox
                label="Mask emails and phone numbers too"
                name="maskContacts"
                defaultChecked={settings.maskContacts}
                hint="From now on. The address that a customer gives for a reply stays on the ticket."
              />
              <Checkbox
                label="Remember what signed-in customers say of themselves"
                name="rememberCustomers"
                defaultChecked={settings.rememberCustomers}
                hint="Such as which model they own. Each customer can see and erase theirs."
              />
              <Input
                label="Days to keep a conversation"
                name="retentionDays"
                type="number"
                min={1}
                max={36500}
                className="max-w-md"
                defaultValue={settings.retentionDays}
                hint="Older ones are erased for good within a minute, unless a ticket is open. Leave it empty to keep them."
              />
            </Form>
          </Card>
        )}
      </Loaded>
      <Erasure />
    </Page>
  );
}

const KINDS = {
  email: { name: "A customer's email", label: 'Email', type: 'email', what: 'whose ticket or messages hold' },
  customerId: { name: "A signed-in customer's id", label: 'Customer id', type: 'text', what: 'of the customer' },
  before: {
    name: 'Everything before a date',
    label: 'Date',
    type: 'date',
    what: 'with no open ticket that ended before',
  },
};

function Erasure(): ReactNode {
  const [kind, setKind] = useState<keyof typeof KINDS>('email');
  const [asked, setAsked] = useState<string>();
  const [erased, setErased] = useState<number>();
  const { label, type, what } = KINDS[kind];
  async function erase(): Promise<void> {
    setErased((await api<{ conversations: number }>('POST', '/api/privacy/erase', { [kind]: asked })).conversations);
  }
  return (
    <Card
      title="Erase a customer's data"
      description="Their conversations, tickets and remembered facts. Daily totals stay."
    >
      <Form
        submit="Erase…"
        onSubmit={async ({ value }) => setAsked(value)}
        extra={
          <span role="status" className="text-sm text-muted">
            {erased !== undefined && `Erased ${erased} ${erased === 1 ? 'conversation' : 'conversations'}.`}
          </span>
        }
      >
        <div className="grid gap-4 sm:grid-cols-2">
          <Select
            label="Find by"
            value={kind}
            onChange={({ target }) => setKind(target.value as keyof typeof KINDS)}
            options={Object.fromEntries(Object.entries(KINDS).map(([key, { name }]) => [key, name]))}
          />
          <Input key={kind} label={label} name="value" type={type} autoComplete="off" required />
        </div>
      </Form>
      {asked && (
        <FormDialog title="Erase for good?" submit="Erase" danger onClose={() => setAsked(undefined)} onSubmit={erase}>
          <p className="wrap-anywhere">
            This erases every conversation {what} <strong>{asked}</strong>. It cannot be undone.
          </p>
        </FormDialog>
      )}
    </Card>
  );
}
