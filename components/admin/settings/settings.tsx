'use client';

import { type ReactNode, useState } from 'react';
import { Tabs } from '../../ui/tabs.tsx';
import { Page } from '../page.tsx';
import { AnswerSettings } from './answer-settings.tsx';
import { CompanySettings } from './company-settings.tsx';
import { DeliverySettings } from './delivery-settings.tsx';
import { LanguageSettings } from './language-settings.tsx';
import { PromptSettings } from './prompt-settings.tsx';
import { SampleCard } from './sample-card.tsx';
import { SettingsForm } from './settings-form.tsx';

const VIEWS = { company: 'Company', languages: 'Languages', prompt: 'Prompt', deliveries: 'Email and webhook' };

export function Settings(): ReactNode {
  const [view, setView] = useState<keyof typeof VIEWS>('company');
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
      </SettingsForm>{' '}
    </Page>
  );
}
