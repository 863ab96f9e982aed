import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import type { ModelStatus, OfferedModels } from '@/lib/models/index.ts';
import type { ProviderName } from '@/lib/platform/index.ts';
import { Alert } from '../../../ui/alert.tsx';
import { Button } from '../../../ui/button.tsx';
import { Card } from '../../../ui/card.tsx';
import { Checkbox, Input, Select } from '../../../ui/field.tsx';
import { useAction } from '../../../ui/use-action.ts';
import { dollars } from '../../overview/format.ts';
import { useDraft } from '../draft.ts';
import { OllamaOffer } from './ollama-offer.tsx';
import { PROVIDERS } from './providers.ts';
import { BLANK, type EditedConnection, type Typed } from './use-connection.ts';

type Offered = OfferedModels & Pick<Typed, 'provider' | 'address'>;

type Wiring = Record<'name' | 'form' | 'value', string> & { onChange(event: { target: { value: string } }): void };

const NAMES = Object.fromEntries(Object.entries(PROVIDERS).map(([provider, { name }]) => [provider, name]));

export function ConnectionCard({
  connection,
  status,
}: {
  connection: EditedConnection;
  status: ModelStatus;
}): ReactNode {
  const { typed, saved, change, send } = connection;
  const { formId } = useDraft();
  const [lastOffered, setOffered] = useState<Offered>();
  const isSameServer = (other?: Pick<Typed, 'provider' | 'address'>): boolean =>
    other?.provider === typed.provider && other.address === typed.address;
  const offered = isSameServer(lastOffered) ? lastOffered : undefined;
  const listing = useAction(async () => {
    setOffered({ ...(await send<OfferedModels>('list')), provider: typed.provider, address: typed.address });
  });
  // An effect, because more may have been typed while the list was on its way.
  const suggest = useEffectEvent(() => offered?.suggested && !typed.model && change({ model: offered.suggested }));
  useEffect(() => void suggest(), [offered]);
  const text = (name: Exclude<keyof Typed, 'ownServer'>): Wiring => ({
    name,
    form: formId,
    value: typed[name],
    onChange: ({ target }) =>
      // A price belongs to one model.
      change({ [name]: target.value, ...(name === 'model' && { inputPrice: '', outputPrice: '' }) }),
  });

  const provider = typed.provider ? PROVIDERS[typed.provider] : undefined;
  const keyHint = provider?.keyPlace ? `You will find it ${provider.keyPlace}.` : 'Only if your server asks for one.';
  const listPrice = offered?.models.find(({ id }) => id === typed.model)?.price;
  const server = provider && (
    <div className="space-y-3">
      <Input label="Address" {...text('address')} inputMode="url" placeholder={provider.address ?? 'The usual one'} />
      {status.mayUseOwnServer && (
        <Checkbox
          label="This is our own server"
          checked={typed.ownServer}
          onChange={({ target }) => change({ ownServer: target.checked })}
          hint="Allows an address on the computer that Footnote runs on, or on your private network."
        />
      )}
    </div>
  );

  return (
    <Card
      title={status.connection ? 'Connection' : 'Connect a model'}
      description="Customers’ questions and passages of your documents are sent to the provider that you choose."
    >
      <div className="max-w-xl space-y-4">
        <Select
          label="Provider"
          options={{ ...(!typed.provider && { '': 'Choose one' }), ...NAMES }}
          value={typed.provider}
          // A key that was pasted for one provider must not go to the next.
          onChange={({ target }) =>
            change(target.value === saved.provider ? saved : { ...BLANK, provider: target.value as ProviderName })
          }
        />
        {status.mayUseOwnServer && (!provider || typed.provider === 'ollama') && (
          <OllamaOffer
            onTake={({ address, ...models }) => {
              setOffered({ ...models, provider: 'ollama', address });
              change({ ...BLANK, provider: 'ollama', address, ownServer: true, model: models.suggested ?? '' });
            }}
          />
        )}
        {provider && (
          <>
            {provider.address && server}
            <Input
              label={provider.keyPlace ? 'Key' : 'Key (optional)'}
              {...text('key')}
              type="password"
              autoComplete="new-password"
              hint={
                status.connection?.hasKey && isSameServer(saved)
                  ? 'A key is saved. Leave this empty to keep it.'
                  : `${keyHint} It is stored encrypted, and never shown again.`
              }
            />
            {!provider.address && (
              <More title="Use another address" isOpen={Boolean(saved.address)}>
                {server}
              </More>
            )}
            {typed.provider !== 'azure' && (
              <div className="flex flex-wrap items-center gap-2">
                <Button busy={listing.pending} onClick={() => listing.run()}>
                  Show its models
                </Button>
                <span role="status" className="text-sm text-muted">
                  {offered &&
                    `It offers ${offered.models.length || 'no'} chat model${offered.models.length === 1 ? '' : 's'}.`}
                </span>
              </div>
            )}
            {listing.error && <Alert>{listing.error}</Alert>}
            {offered?.models.length ? (
              <Select label="Model" {...text('model')} options={optionsOf(offered, typed.model)} />
            ) : (
              <Input
                label="Model"
                {...text('model')}
                spellCheck={false}
                hint={
                  typed.provider === 'azure'
                    ? 'The name of your deployment.'
                    : 'Show its models to choose one, or type a name.'
                }
              />
            )}
            <More title="Enter its price" isOpen={Boolean(saved.inputPrice) || listPrice === null}>
              <div className="grid gap-4 sm:grid-cols-2">
                <Input
                  label="Input price"
                  {...text('inputPrice')}
                  inputMode="decimal"
                  placeholder={listPrice ? dollars(listPrice.input) : ''}
                />
                <Input
                  label="Output price"
                  {...text('outputPrice')}
                  inputMode="decimal"
                  placeholder={listPrice ? dollars(listPrice.output) : ''}
                />
              </div>
              <p className="mt-1.5 text-sm text-muted">
                In US dollars a million, as on the provider’s price list. It is needed only to count what you spend on a
                model whose price Footnote does not know.
              </p>
            </More>
          </>
        )}
      </div>
    </Card>
  );
}

function optionsOf({ models }: OfferedModels, chosen: string): Record<string, string> {
  return { [chosen]: chosen || 'Choose one', ...Object.fromEntries(models.map(({ id }) => [id, id])) };
}

function More({ title, isOpen, children }: { title: string; isOpen: boolean; children: ReactNode }): ReactNode {
  return (
    <details open={isOpen}>
      <summary className="w-fit cursor-pointer text-sm text-muted hover:text-ink">{title}</summary>
      <div className="mt-3">{children}</div>
    </details>
  );
}
