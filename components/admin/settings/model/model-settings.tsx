'use client';

import { type ReactNode, useState } from 'react';
import type { ModelStatus } from '@/lib/models/index.ts';
import { Button } from '../../../ui/button.tsx';
import { Card } from '../../../ui/card.tsx';
import { Input } from '../../../ui/field.tsx';
import { FormDialog } from '../../../ui/form-dialog.tsx';
import { api, useApi } from '../../api.ts';
import { Loaded } from '../../loaded.tsx';
import { dollars } from '../../overview/format.ts';
import { Page } from '../../page.tsx';
import { useDraft } from '../draft.ts';
import { SettingsForm } from '../settings-form.tsx';
import { Comparison } from './comparison.tsx';
import { ConnectionCard } from './connection-card.tsx';
import { spokenName } from './providers.ts';
import { MODEL_PATH, useConnection } from './use-connection.ts';

interface Props {
  status: ModelStatus;
  reread(): Promise<unknown>;
}

const listed = (models: string[]): string => models.map(spokenName).join(', or if that fails, ');

export function ModelSettings(): ReactNode {
  const status = useApi<ModelStatus>(MODEL_PATH);
  return (
    <Page
      title="Chat model"
      description="A chat model writes answers in its own words, still only from your documents. It is optional."
    >
      <Loaded from={status}>
        {(shown) => (
          <SettingsForm>
            <Sections status={shown} reread={() => status.mutate()} />
          </SettingsForm>
        )}
      </Loaded>
    </Page>
  );
}

function Sections({ status, reread }: Props): ReactNode {
  const draft = useDraft();
  const connection = useConnection(status, reread);
  return (
    <>
      <InUse status={status} reread={reread} />
      <ConnectionCard connection={connection} status={status} />
      {connection.typed.provider && <Comparison connection={connection} onSpent={reread} />}
      <Card title="Daily budget" description="Once it is spent, answers are quoted from your documents until midnight.">
        <Input
          label="Most to spend in a day, in US dollars"
          {...draft.number('dailyBudgetUsd')}
          inputMode="decimal"
          placeholder="No limit"
          className="max-w-md"
          hint={`Spent today: ${dollars(status.spentToday)}, on models whose price is known.`}
        />
      </Card>
    </>
  );
}

function InUse({ status: { source, models, environmentModels }, reread }: Props): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const hasFallback = environmentModels.length > 0;
  const origin = {
    none: 'No chat model is connected, so nothing is sent to a provider to be answered, and answers cost nothing.',
    environment: 'It is set on the server, by whoever runs Footnote. One that you connect here takes its place.',
    console: `It was connected here${hasFallback ? `, and takes the place of ${listed(environmentModels)}, which is set on the server` : ''}.`,
  }[source];
  return (
    <Card
      title="In use now"
      actions={source === 'console' && <Button onClick={() => setAsking(true)}>Disconnect</Button>}
    >
      <p className="font-medium wrap-anywhere">
        {source === 'none' ? 'Answers are quoted from your documents.' : `Answers are written by ${listed(models)}.`}
      </p>
      <p className="mt-0.5 text-sm wrap-anywhere text-muted">{origin}</p>
      {isAsking && (
        <FormDialog
          title="Disconnect the chat model?"
          submit="Disconnect"
          danger
          onClose={() => setAsking(false)}
          onSubmit={() => api('DELETE', MODEL_PATH).then(reread)}
        >
          <p>
            Its key is erased. From now on, answers are{' '}
            {hasFallback ? `written by ${listed(environmentModels)}` : 'quoted from your documents'}.
          </p>
        </FormDialog>
      )}
    </Card>
  );
}
