'use client';

import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ApiKey } from '@/db/queries/api-keys.ts';
import type { Right } from '@/db/schema/access.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { Copyable } from '../../ui/copyable.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Empty } from '../../ui/empty.tsx';
import { Checkbox, Input } from '../../ui/field.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import type { Values } from '../../ui/form.tsx';
import { Row, Rows } from '../../ui/rows.tsx';
import { api, type Json, useApi } from '../api.ts';
import { Loaded } from '../loaded.tsx';
import { Page } from '../page.tsx';
import { When } from '../when.tsx';

const SCOPES: Record<Right, string> = {
  ask: 'Ask questions, with no rate limit. Public documents only.',
  'documents:read': 'Read and search documents, internal ones too.',
  'documents:write': 'Upload, publish and delete; fix answers and write checks.',
  'conversations:read': 'Read conversations, gaps and the overview.',
  tickets: 'Read and answer tickets; triage and review.',
  admin: 'Settings, team, keys, tools and erasure. It can make a key with any scope.',
};

export function Keys(): ReactNode {
  const list = useApi<{ keys: ApiKey[] }>('/api/keys');
  const [open, setOpen] = useState<'new' | Json<ApiKey>>();
  const [made, setMade] = useState<string>();
  const close = (): void => setOpen(undefined);

  async function make({ name, ...ticked }: Values): Promise<void> {
    const { key } = await api<{ key: string }>('POST', '/api/keys', { name, scopes: Object.keys(ticked) });
    await list.mutate();
    setMade(key);
  }

  return (
    <Page
      title="API keys"
      description={
        <>
          For programs that call{' '}
          <a href="/reference" className="link">
            the API
          </a>
          . Give each only the scopes it needs.
        </>
      }
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setOpen('new')}>
          New key
        </Button>
      }
    >
      <Loaded
        from={{ ...list, data: list.data?.keys, error: list.error }}
        empty={<Empty title="No keys yet">The admin token works as a key with every scope.</Empty>}
      >
        {(keys) => (
          <Rows label="Keys">
            {keys.map((key) => (
              <Row
                key={key.id}
                title={key.name}
                detail={
                  <>
                    <code>{key.hint}…</code> · {key.scopes.join(', ')} ·{' '}
                    {key.lastUsedAt ? (
                      <>
                        last used <When at={key.lastUsedAt} />
                      </>
                    ) : (
                      'never used'
                    )}
                  </>
                }
              >
                {key.revokedAt ? (
                  <Badge>revoked</Badge>
                ) : (
                  <Button aria-label={`Revoke ${key.name}`} onClick={() => setOpen(key)}>
                    Revoke
                  </Button>
                )}
              </Row>
            ))}
          </Rows>
        )}
      </Loaded>
      {open === 'new' && (
        <FormDialog title="New API key" submit="Make the key" onClose={close} onSubmit={make}>
          <Input label="Name" name="name" hint="What will use it." maxLength={100} required />
          <fieldset className="space-y-2.5">
            <legend className="mb-2 text-sm font-medium">Scopes</legend>
            {Object.entries(SCOPES).map(([scope, hint]) => (
              <Checkbox key={scope} label={scope} name={scope} hint={hint} defaultChecked={scope === 'ask'} />
            ))}
          </fieldset>
        </FormDialog>
      )}
      {open && open !== 'new' && (
        <FormDialog
          title={`Revoke ${open.name}?`}
          submit="Revoke"
          danger
          onClose={close}
          onSubmit={() => api('DELETE', `/api/keys/${open.id}`).then(() => list.mutate())}
        >
          <p>Whatever uses it stops working at once. This cannot be undone.</p>
        </FormDialog>
      )}
      {made && !open && (
        <Dialog title="Copy the key now" subtitle="It is not shown again." onClose={() => setMade(undefined)}>
          <Copyable label="API key" text={made} />
        </Dialog>
      )}
    </Page>
  );
}
