'use client';

import { type ReactNode, useState } from 'react';
import { Card } from '../../ui/card.tsx';
import { Checkbox, Input, Select } from '../../ui/field.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { Form } from '../../ui/form.tsx';
import { api } from '../api.ts';
import { Page } from '../page.tsx';
import { useDraft } from './draft.ts';
import { SettingsForm } from './settings-form.tsx';

export function Privacy(): ReactNode {
  return (
    <Page
      title="Privacy"
      description="Card numbers, passwords and keys are always masked before anything is stored or sent to a model."
    >
      <SettingsForm>
        <WhatIsKept />
      </SettingsForm>
      <Erasure />
    </Page>
  );
}

function WhatIsKept(): ReactNode {
  const draft = useDraft();
  return (
    <Card title="What is kept">
      <div className="space-y-4">
        <Checkbox
          label="Mask emails and phone numbers too"
          {...draft.checkbox('maskContacts')}
          hint="From now on. The address that a customer gives for a reply stays on the ticket."
        />
        <Checkbox
          label="Remember what signed-in customers say of themselves"
          {...draft.checkbox('rememberCustomers')}
          hint="Such as which model they own. Each customer can see and erase theirs."
        />
        <Input
          label="Days to keep a conversation"
          {...draft.number('retentionDays')}
          inputMode="numeric"
          className="max-w-md"
          hint="Older ones are erased for good within a minute, unless a ticket is open. Leave it empty to keep them."
        />
      </div>
    </Card>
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
