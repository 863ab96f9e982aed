import { Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { OfferedTool, ShownServer, ShownTool } from '@/lib/answer/index.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button, IconButton } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Input, Select } from '../../ui/field.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { Form, type Values } from '../../ui/form.tsx';
import { Row, Rows } from '../../ui/rows.tsx';
import { api, type Json, useApi } from '../api.ts';
import { Loaded } from '../loaded.tsx';
import { ConductFields, conductIn } from './conduct-fields.tsx';
import { parametersOf } from './parameters.ts';

interface Props {
  allowed: Json<ShownTool>[];
  onChange(): Promise<unknown>;
}

const PATH = '/api/tool-servers';

export function ToolServers({ allowed, onChange }: Props): ReactNode {
  const list = useApi<{ servers: ShownServer[] }>(PATH);
  const [open, setOpen] = useState<{ to: 'add' } | { to: 'choose' | 'remove'; server: Json<ShownServer> }>();
  const close = (): void => setOpen(undefined);
  const reread = (): Promise<unknown> => Promise.all([list.mutate(), onChange()]);
  return (
    <Card
      title="MCP servers"
      description="None of a server's tools is used until you allow it."
      actions={
        <Button icon={Plus} onClick={() => setOpen({ to: 'add' })}>
          Add a server
        </Button>
      }
    >
      <Loaded from={list}>
        {({ servers }) =>
          servers.length === 0 ? (
            <p className="text-sm text-muted">No servers yet.</p>
          ) : (
            <Rows label="Servers" bare>
              {servers.map((server) => (
                <Row key={server.id} title={server.name} detail={server.url}>
                  <Button
                    aria-label={`Choose tools of ${server.name}`}
                    onClick={() => setOpen({ to: 'choose', server })}
                  >
                    Choose tools
                  </Button>
                  <IconButton
                    icon={Trash2}
                    label={`Remove ${server.name}`}
                    onClick={() => setOpen({ to: 'remove', server })}
                  />
                </Row>
              ))}
            </Rows>
          )
        }
      </Loaded>
      {open?.to === 'add' && (
        <FormDialog
          title="Add an MCP server"
          submit="Connect"
          onClose={close}
          onSubmit={(values) => api('POST', PATH, { ...values, secret: values.secret || undefined }).then(reread)}
        >
          <Input label="Short name" name="name" placeholder="shop" required />
          <Input label="Address" name="url" type="url" placeholder="https://example.com/mcp" required />
          <Input
            label="Access key"
            name="secret"
            type="password"
            autoComplete="new-password"
            hint="If it needs one. Stored encrypted."
          />
        </FormDialog>
      )}
      {open?.to === 'choose' && (
        <OfferedTools server={open.server} allowed={allowed} onChange={onChange} onClose={close} />
      )}
      {open?.to === 'remove' && (
        <FormDialog
          title={`Remove ${open.server.name}?`}
          submit="Remove"
          danger
          onClose={close}
          onSubmit={() => api('DELETE', `${PATH}/${open.server.id}`).then(reread)}
        >
          <p>Its tools go with it.</p>
        </FormDialog>
      )}
    </Card>
  );
}

function OfferedTools({
  server,
  allowed,
  onChange,
  onClose,
}: Props & { server: Json<ShownServer>; onClose(): void }): ReactNode {
  const path = `${PATH}/${server.id}/tools`;
  const offered = useApi<{ tools: OfferedTool[] }>(path, { revalidateOnFocus: false, shouldRetryOnError: false });
  const [chosen, setChosen] = useState<Json<OfferedTool>>();
  const isAllowed = (name: string): boolean =>
    allowed.some((tool) => tool.serverId === server.id && tool.remote?.name === name);

  async function allow(values: Values): Promise<void> {
    await api('POST', path, {
      ...values,
      ...conductIn(values),
      name: chosen!.name,
      customerArgument: values.customerArgument || undefined,
    });
    await onChange();
    setChosen(undefined);
  }

  const names = parametersOf(chosen?.inputSchema).map(({ name }) => name);
  return (
    <Dialog
      title={chosen ? `Allow ${chosen.name}` : `The tools of ${server.name}`}
      subtitle={chosen?.description}
      onClose={onClose}
    >
      {chosen ? (
        <Form submit="Allow" onSubmit={allow} onCancel={() => setChosen(undefined)}>
          <Input label="Title" name="title" hint="Customers see this." defaultValue={chosen.title} autoFocus required />
          <Select
            label="Fill with the customer's id"
            name="customerArgument"
            hint="The assistant then never sees or chooses that parameter."
            options={{ '': 'No parameter', ...Object.fromEntries(names.map((name) => [name, name])) }}
            defaultValue={names.find((name) => /customer|user/i.test(name))}
          />
          <ConductFields changes={!chosen.saysReadOnly} needsCustomer />
        </Form>
      ) : (
        <Loaded from={offered}>
          {({ tools }) =>
            tools.length === 0 ? (
              <p className="text-muted">It offers no tools.</p>
            ) : (
              <Rows label="Offered tools" bare>
                {tools.map((tool) => (
                  <Row key={tool.name} title={tool.title} detail={tool.description}>
                    {isAllowed(tool.name) ? (
                      <Badge tone="good">allowed</Badge>
                    ) : (
                      <Button aria-label={`Allow ${tool.title}`} onClick={() => setChosen(tool)}>
                        Allow…
                      </Button>
                    )}
                  </Row>
                ))}
              </Rows>
            )
          }
        </Loaded>
      )}
    </Dialog>
  );
}
