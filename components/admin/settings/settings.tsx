'use client';

import { useSearchParams } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { Tabs } from '../../ui/tabs.tsx';
import { Page } from '../page.tsx';
import { PublicAddress } from './address-settings.tsx';
import { AnswerSettings } from './answer-settings.tsx';
import { Backups } from './backups.tsx';
import { CompanySettings } from './company-settings.tsx';
import { DeliverySettings } from './delivery-settings.tsx';
import { LanguageSettings } from './language-settings.tsx';
import { PromptSettings } from './prompt-settings.tsx';
import { SampleCard } from './sample-card.tsx';
import { SettingsForm } from './settings-form.tsx';

const VIEWS = {
  company: 'Company',
  languages: 'Languages',
  prompt: 'Prompt',
  deliveries: 'Email and webhook',
  server: 'Address and backups',
};

export function Settings(): ReactNode {
  const linked = useSearchParams().get('view');
  const views = Object.keys(VIEWS) as (keyof typeof VIEWS)[];
  const [view, setView] = useState(views.find((name) => name === linked) ?? 'company');
  return (
    <Page title="Settings" description="Once saved, changes reach customers at once.">
      <Tabs label="Settings" options={VIEWS} value={view} onChange={setView} />
      <SettingsForm>
        <div hidden={view !== 'company'} className="space-y-5">
          <CompanySettings />
          <AnswerSettings />
          <SampleCard />
        </div>
        <div hidden={view !== 'languages'} className="space-y-5">
          <LanguageSettings />
        </div>
        <div hidden={view !== 'prompt'} className="space-y-5">
          <PromptSettings />
        </div>
        <div hidden={view !== 'deliveries'} className="space-y-5">
          <DeliverySettings />
        </div>
        <div hidden={view !== 'server'} className="space-y-5">
          <PublicAddress />
          <Backups />
        </div>
      </SettingsForm>
    </Page>
  );
}
