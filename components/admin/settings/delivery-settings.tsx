import { type ComponentProps, type ReactNode, useState } from 'react';
import { Alert } from '../../ui/alert.tsx';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { Input } from '../../ui/field.tsx';
import { useAction } from '../../ui/use-action.ts';
import { api } from '../api.ts';
import { isSame, useDraft } from './draft.ts';
import { MadeSecret } from './made-secret.tsx';
import { inPlainWords } from './plain-words.ts';

type Server = Record<'host' | 'port' | 'user' | 'password', string>;

/** Port 465 is encrypted from the start. On the others, the connection is upgraded. */
function smtpUrlOf({ host, port, user, password }: Server): string | undefined {
  const signIn = user && `${encodeURIComponent(user.trim())}:${encodeURIComponent(password)}@`;
  return host.trim() ? `${port === '465' ? 'smtps' : 'smtp'}://${signIn}${host.trim()}:${port}` : undefined;
}

function MailServer(): ReactNode {
  const { settings, edits, put, formId } = useDraft();
  const { host = '', port = 587, user = '' } = settings.mailServer ?? {};
  const stored: Server = { host, port: String(port), user, password: '' };
  const shown = (edits.mailServer?.typed as Server | undefined) ?? stored;
  const part = (name: keyof Server): ComponentProps<'input'> => ({
    form: formId,
    value: shown[name],
    onChange({ target }) {
      const typed = { ...shown, [name]: target.value };
      put(
        'mailServer',
        isSame(typed, stored) ? undefined : { typed, values: { smtpUrl: smtpUrlOf(typed) }, problem: problemOf(typed) },
      );
    },
  });
  return (
    <>
      <Input
        label="Mail server"
        name="mailServer"
        {...part('host')}
        placeholder="smtp.example.com"
        hint="Your mail provider's help pages call it the SMTP server. Empty it to send no email."
      />
      <Input label="Port" {...part('port')} inputMode="numeric" />
      <Input label="User name" {...part('user')} autoComplete="off" />
      <Input
        label="Mail password"
        {...part('password')}
        type="password"
        autoComplete="new-password"
        hint={user && 'It is kept encrypted. To change the server, port or user name, enter it again.'}
      />
    </>
  );
}

function problemOf(server: Server): string | undefined {
  const { host, port, user, password } = server;
  if (!host.trim()) return undefined;
  if (!/^\d+$/.test(port) || +port < 1 || +port > 65_535) return '“Port” must be a number, such as 587 or 465.';
  if (/[/@\s]/.test(host.trim()) || !URL.canParse(smtpUrlOf(server)!))
    return '“Mail server” must be a name alone, such as smtp.example.com.';
  return user && !password ? 'Enter the “Mail password” that goes with this server and user name.' : undefined;
}

export function DeliverySettings(): ReactNode {
  const draft = useDraft();
  const { mailServer, webhookUrl } = draft.settings;
  return (
    <>
      <Card
        title="Email"
        description="New tickets go to your team, replies to customers, and links to staff who forget their password."
      >
        <div className="grid gap-4 sm:grid-cols-2">
          <Input label="Send tickets to" {...draft.optional('ticketEmail')} type="email" />
          <Input
            label="Send from"
            {...draft.optional('mailFrom')}
            type="email"
            hint="Left empty, mail comes from the address for tickets."
          />
          <MailServer />
        </div>
        {(mailServer || draft.edits.mailServer) && <TestButton channel="email" />}
      </Card>
      <Card title="Webhook" description="Tickets and replies are posted to another system, signed with the secret.">
        <div className="space-y-4">
          <MadeSecret name="webhookSecret" prefix="whsec_" />
          <Input label="Webhook address" {...draft.optional('webhookUrl')} type="url" placeholder="https://" />
        </div>
        {webhookUrl && <TestButton channel="webhook" />}
      </Card>
    </>
  );
}

function TestButton({ channel }: { channel: 'email' | 'webhook' }): ReactNode {
  const [sent, setSent] = useState(false);
  const { settings, edits, formId } = useDraft();
  const { run, pending, error } = useAction(() =>
    api('POST', '/api/settings/test-delivery', { channel }).catch((error) =>
      Promise.reject(inPlainWords(formId, error)),
    ),
  );
  const hasChanges = Object.keys(edits).length > 0;
  const done =
    channel === 'email' ? `A test message is on its way to ${settings.ticketEmail}.` : 'The test was accepted.';
  return (
    <div className="mt-4 flex flex-wrap items-center gap-2">
      <Button busy={pending} disabled={hasChanges} onClick={() => run().then(setSent)}>
        Send a test
      </Button>
      <span role="status" className="text-sm text-muted empty:hidden">
        {hasChanges ? 'Save your changes first.' : sent && !pending && done}
      </span>
      {error && (
        <div className="order-last basis-full">
          <Alert>{error}</Alert>
        </div>
      )}
    </div>
  );
}
