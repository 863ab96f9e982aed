import type { ReactNode } from 'react';
import { Card } from '../../ui/card.tsx';
import { Input } from '../../ui/field.tsx';
import { Notice } from '../../ui/notice.tsx';
import { asOrigin, whyUnreachable } from './addresses.ts';
import { useDraft } from './draft.ts';

/** With a warning when customers could not reach it. */
export function PublicAddressField(): ReactNode {
  const draft = useDraft();
  const { publicUrl = location.origin, widgetOrigins } = draft.values;
  const problem = whyUnreachable(publicUrl, widgetOrigins);
  return (
    <div className="space-y-3">
      <Input
        label="Public address"
        {...draft.optional('publicUrl', asOrigin)}
        inputMode="url"
        placeholder="https://help.example.com"
        hint="Where people reach Footnote from outside. Entering it does not put Footnote online, so it must work already."
      />
      {problem && <Notice>{problem} Ask whoever runs Footnote for its public https address, and enter it here.</Notice>}
    </div>
  );
}

export function PublicAddress(): ReactNode {
  return (
    <Card title="Address" description="It goes into the widget, invitations, and the links in emails.">
      <PublicAddressField />
    </Card>
  );
}
