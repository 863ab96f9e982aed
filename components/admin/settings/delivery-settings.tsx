import { type ReactNode, useState } from 'react';
import { Alert } from '../../ui/alert.tsx';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { Input } from '../../ui/field.tsx';
import { Form, type Values } from '../../ui/form.tsx';
import { useAction } from '../../ui/use-action.ts';
import { api } from '../api.ts';
import { MadeSecret } from './made-secret.tsx';
import { setOrReset, type SettingsProps } from './use-settings.ts';

/** Port 465 is encrypted from the start. On the others, the connection is upgraded. */
function smtpUrlOf({ host, port, user = '', password = '' }: Values): string | undefined {
  const signIn = user && `${encodeURIComponent(user)}:${encodeURIComponent(password)}@`;
  return host ? `${port === '465' ? 'smtps' : 'smtp'}://${signIn}${host.trim()}:${port}` : undefined;
}

export function DeliverySettings({ settings, save }: SettingsProps): ReactNode {
  const hasServer = settings.secrets.includes('smtpUrl');
  const saveMail = ({ ticketEmail, mailFrom, ...server }: Values): Promise<unknown> =>
    save({ ...setOrReset({ ticketEmail, mailFrom }), smtpUrl: smtpUrlOf(server) });
  const forget = useAction(() => save({ reset: ['smtpUrl'] }));
  return (
    <>
      <Card title="Email" description="New tickets go to your team's address, and replies to the customer's.">
        <Form
          submit="Save"
          done="Saved."
          onSubmit={saveMail}
          extra={
            hasServer && (
              <>
                <TestButton channel="email" />
                <Button variant="quiet" onClick={() => forget.run()}>
                  Forget the server
                </Button>
              </>
            )
          }
        >
          <div className="grid gap-4 sm:grid-cols-2">
            <Input label="Send tickets to" name="ticketEmail" type="email" defaultValue={settings.ticketEmail} />
            <Input label="Send from" name="mailFrom" type="email" defaultValue={settings.mailFrom} />
            <Input
              label="Mail server"
              name="host"
              placeholder="smtp.example.com"
              hint={hasServer && 'One is set, and kept encrypted. Leave these four as they are to keep it.'}
            />
            <Input label="Port" name="port" type="number" min={1} max={65535} defaultValue={587} required />
            <Input label="User name" name="user" autoComplete="off" />
            <Input label="Mail password" name="password" type="password" autoComplete="new-password" />
          </div>
          {forget.error && <Alert>{forget.error}</Alert>}
        </Form>
      </Card>
      <Card title="Webhook" description="Tickets and replies are posted to another system, signed with the secret.">
        <div className="space-y-4">
          <MadeSecret settings={settings} save={save} name="webhookSecret" prefix="whsec_" />
          <Form
            submit="Save"
            done="Saved."
            onSubmit={(values) => save(setOrReset(values))}
            extra={settings.webhookUrl && <TestButton channel="webhook" />}
          >
            <Input
              label="Webhook address"
              name="webhookUrl"
              type="url"
              placeholder="https://"
              defaultValue={settings.webhookUrl}
            />
          </Form>
        </div>
      </Card>
    </>
  );
}

function TestButton({ channel }: { channel: 'email' | 'webhook' }): ReactNode {
  const [sent, setSent] = useState(false);
  const { run, pending, error } = useAction(() => api('POST', '/api/settings/test-delivery', { channel }));
  return (
    <>
      <Button busy={pending} onClick={() => run().then(setSent)}>
        Send a test
      </Button>
      <span role="status" className="text-sm text-muted empty:hidden">
        {sent && !pending && 'The test was accepted.'}
      </span>
      {error && (
        <div className="order-last basis-full">
          <Alert>{error}</Alert>
        </div>
      )}
    </>
  );
}
