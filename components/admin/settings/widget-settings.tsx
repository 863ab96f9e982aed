'use client';

import type { ReactNode } from 'react';
import { Card } from '../../ui/card.tsx';
import { Copyable } from '../../ui/copyable.tsx';
import { Textarea } from '../../ui/field.tsx';
import { Page } from '../page.tsx';
import { useDraft } from './draft.ts';
import { MadeSecret } from './made-secret.tsx';
import { SettingsForm } from './settings-form.tsx';

/** People paste "shop.example.com", or the address of a page. */
const asOrigin = (site: string): string =>
  (/^https?:\/\//i.test(site) ? site : `https://${site}`).replace(/(?<!\/)\/(?!\/).*/, '');

function AllowedSites(): ReactNode {
  return (
    <Card title="1. Allow your sites" description="The chat opens on these and on no others.">
      <Textarea
        label="Allowed sites"
        {...useDraft().lines('widgetOrigins', asOrigin)}
        rows={3}
        placeholder="https://shop.example.com"
        hint="One a line. https://*.example.com allows every subdomain."
      />
    </Card>
  );
}

export function WidgetSettings(): ReactNode {
  return (
    <Page title="Widget" description="Put the chat on your own site, as a bubble in the corner.">
      <SettingsForm>
        <AllowedSites />
      </SettingsForm>
      <Card
        title="2. Add this to each page"
        description="It holds no secret, and loads the chat only when a visitor opens it."
      >
        <Copyable label="Snippet" text={`<script src="${location.origin}/widget.js" async></script>`} />
      </Card>
      <Card
        title="Signed-in customers (optional)"
        description="Tools and memory need to know who is asking. Your site's server says so with a token, signed with this secret."
      >
        <div className="space-y-4">
          <MadeSecret name="customerTokenSecret" />
          <p className="text-sm text-muted">
            For your developer: the token is a JWT signed with HS256, with the customer&apos;s id as <code>sub</code>{' '}
            and an <code>exp</code> within seven days.
          </p>
          <Copyable
            label="Snippet for signed-in customers"
            text={`<script src="${location.origin}/widget.js" data-customer-token="TOKEN" async></script>`}
          />
        </div>
      </Card>
    </Page>
  );
}
