'use client';

import { type ReactNode, useState } from 'react';
import { Tabs } from '../../ui/tabs.tsx';
import { Loaded } from '../loaded.tsx';
import { Page } from '../page.tsx';
import { AnswerSettings } from './answer-settings.tsx';
import { CompanySettings } from './company-settings.tsx';
import { DeliverySettings } from './delivery-settings.tsx';
import { PromptSettings } from './prompt-settings.tsx';
import { SampleCard } from './sample-card.tsx';
import { useSettings } from './use-settings.ts';

const VIEWS = { company: 'Company', prompt: 'Prompt', deliveries: 'Email and webhook' };

export function Settings(): ReactNode {
  const { stored, save } = useSettings();
  const [view, setView] = useState<keyof typeof VIEWS>('company');
  return (
    <Page title="Settings" description="Changes reach customers at once.">
      <Tabs label="Settings" options={VIEWS} value={view} onChange={setView} />
      <Loaded from={stored}>
        {(settings) => (
          <>
            <div hidden={view !== 'company'} className="space-y-5">
              <CompanySettings settings={settings} save={save} />
              <AnswerSettings settings={settings} save={save} />
              <SampleCard />
            </div>
            <div hidden={view !== 'prompt'} className="space-y-5">
              <PromptSettings />
            </div>
            <div hidden={view !== 'deliveries'} className="space-y-5">
              <DeliverySettings settings={settings} save={save} />
            </div>
          </>
        )}
      </Loaded>
    </Page>
  );
}
