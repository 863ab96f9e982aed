import { type ReactNode, useState } from 'react';
import { Button } from '../../ui/button.tsx';
import { Copyable } from '../../ui/copyable.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { newSecret, useSettings } from './use-settings.ts';

interface Props {
  name: 'webhookSecret' | 'customerTokenSecret';
  prefix?: string;
}

/** A secret that Footnote shares with another system. It is made here, and shown only until it is saved. */
export function MadeSecret({ name, prefix = '' }: Props): ReactNode {
  const { stored, save } = useSettings();
  const [secret, setSecret] = useState<string>();
  const isSet = stored.data?.secrets.includes(name);
  return (
    <div className="flex flex-wrap items-center gap-3">
      <Button onClick={() => setSecret(prefix + newSecret())}>{isSet ? 'Replace the secret' : 'Make a secret'}</Button>
      <span className="text-sm text-muted">{isSet ? 'A secret is set.' : 'No secret is set.'}</span>
      {secret && (
        <FormDialog
          title="Copy the secret now"
          submit="Use this secret"
          onClose={() => setSecret(undefined)}
          onSubmit={() => save({ [name]: secret })}
        >
          <Copyable label="Secret" text={secret} />
          <p className="text-muted">
            Give it to whoever runs your site. It is not shown again.{isSet && ' The old one stops working at once.'}
          </p>
        </FormDialog>
      )}
    </div>
  );
}
