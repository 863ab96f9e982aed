'use client';

import type { ReactNode } from 'react';
import { Card } from '../../ui/card.tsx';
import { asHexColour, ColourField } from '../../ui/colour-field.tsx';
import { Copyable } from '../../ui/copyable.tsx';
import { Input, Textarea } from '../../ui/field.tsx';
import { Page } from '../page.tsx';
import { PublicAddressField } from './address-settings.tsx';
import { asOrigin } from './addresses.ts';
import { useDraft } from './draft.ts';
import { MadeSecret } from './made-secret.tsx';
import { SettingsForm } from './settings-form.tsx';
import { WidgetPreview } from './widget-preview.tsx';

export function WidgetSettings(): ReactNode {
  return (
    <Page title="Widget" description="Put the chat on your own site, as a bubble in the corner.">
      <SettingsForm>
        <Sections />
      </SettingsForm>
    </Page>
  );
}

function Sections(): ReactNode {
  const draft = useDraft();
  const script = `${draft.values.publicUrl ?? location.origin}/widget.js`;
  return (
    <>
      <div className="grid items-start gap-5 xl:grid-cols-2">
        <div className="min-w-0 space-y-5">
          <Card title="1. Allow your sites" description="The chat opens on these and on no others.">
            <Textarea
              label="Allowed sites"
              {...draft.lines('widgetOrigins', asOrigin)}
              rows={3}
              placeholder="https://shop.example.com"
              hint="One a line. https://*.example.com allows every subdomain."
            />
          </Card>
          <Card
            title="2. Add this to each page"
            description="It holds no secret, and loads the chat only when a visitor opens it."
          >
            <div className="space-y-4">
              <Copyable label="Snippet" text={`<script src="${script}" async></script>`} />
              <PublicAddressField />
            </div>
          </Card>
          <Card title="3. Give it your look" description="The preview follows once you save.">
            <div className="grid gap-4 sm:grid-cols-2">
              <Input label="Greeting" {...draft.text('greeting')} maxLength={200} required />
              <ColourField label="Colour" {...draft.text('colour', asHexColour)} />
            </div>
          </Card>
        </div>
        <Card title="Preview" description="This is the real chat. What you ask here counts as a conversation.">
          <WidgetPreview />
        </Card>
      </div>
      <Card
        title="Signed-in customers (optional)"
        description="Tools and memory need to know who is asking. Your site's server says so with a pass, signed with this secret."
      >
        <div className="space-y-4">
          <MadeSecret name="customerTokenSecret" />
          <p className="text-sm text-muted">
            For your developer: the pass is a JWT signed with HS256, with the customer&apos;s id as <code>sub</code> and
            an <code>exp</code> within seven days.
          </p>
          <Copyable
            label="Snippet for signed-in customers"
            text={`<script src="${script}" data-customer-token="JWT" async></script>`}
          />
        </div>
      </Card>
    </>
  );
}
