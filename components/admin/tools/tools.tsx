'use client';

import { Pencil, Play, Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ShownTool } from '@/lib/answer/index.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button, IconButton } from '../../ui/button.tsx';
import { Empty } from '../../ui/empty.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { Row, Rows } from '../../ui/rows.tsx';
import { api, type Json, useApi } from '../api.ts';
import { Loaded } from '../loaded.tsx';
import { Page } from '../page.tsx';
import { ToolForm } from './tool-form.tsx';
import { ToolServers } from './tool-servers.tsx';
import { ToolTrial } from './tool-trial.tsx';

export function Tools(): ReactNode {
  const list = useApi<{ tools: ShownTool[]; hasChatModel: boolean }>('/api/tools');
  const [open, setOpen] = useState<
    { to: 'edit'; tool?: Json<ShownTool> } | { to: 'try' | 'remove'; tool: Json<ShownTool> }
  >();
  const close = (): void => setOpen(undefined);
  const reread = (): Promise<unknown> => list.mutate();
  return (
    <Page
      title="Tools"
      description="Let the assistant look things up in your own systems, and act once the customer confirms."
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setOpen({ to: 'edit' })}>
          New tool
        </Button>
      }
    >
      <Loaded from={list}>
        {({ tools, hasChatModel }) => (
          <>
            {!hasChatModel && (
              <p className="rounded-lg bg-warning-soft px-3 py-2 text-sm text-warning">
                Tools are used only with a chat model, and none is set up.
              </p>
            )}
            {tools.length === 0 ? (
              <Empty title="No tools yet">Describe an address of your order system, or add an MCP server below.</Empty>
            ) : (
              <Rows label="Tools">
                {tools.map((tool) => (
                  <Row
                    key={tool.id}
                    title={tool.title}
                    detail={`${tool.name} · ${tool.http ? `${tool.http.method} ${tool.http.url}` : 'from an MCP server'}`}
                  >
                    {tool.changes && <Badge tone="warning">asks first</Badge>}
                    <Badge>{tool.needsCustomer ? 'signed in' : 'anyone'}</Badge>
                    {!tool.changes && (
                      <IconButton
                        icon={Play}
                        label={`Try ${tool.title}`}
                        onClick={() => setOpen({ to: 'try', tool })}
                      />
                    )}
                    {tool.http && (
                      <IconButton
                        icon={Pencil}
                        label={`Edit ${tool.title}`}
                        onClick={() => setOpen({ to: 'edit', tool })}
                      />
                    )}
                    <IconButton
                      icon={Trash2}
                      label={`Remove ${tool.title}`}
                      onClick={() => setOpen({ to: 'remove', tool })}
                    />
                  </Row>
                ))}
              </Rows>
            )}
            <ToolServers allowed={tools} onChange={reread} />
          </>
        )}
      </Loaded>
      {open?.to === 'edit' && <ToolForm tool={open.tool} onSaved={reread} onClose={close} />}
      {open?.to === 'try' && <ToolTrial tool={open.tool} onClose={close} />}
      {open?.to === 'remove' && (
        <FormDialog
          title={`Remove ${open.tool.title}?`}
          submit="Remove"
          danger
          onClose={close}
          onSubmit={() => api('DELETE', `/api/tools/${open.tool.id}`).then(reread)}
        >
          <p>The assistant stops using it at once.</p>
        </FormDialog>
      )}
    </Page>
  );
}
