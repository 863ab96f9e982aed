import { useRouter } from 'next/navigation';
import { type ReactNode, use } from 'react';
import { Alert } from '../../ui/alert.tsx';
import { Button, buttonStyle } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { asHexColour, ColourField } from '../../ui/colour-field.tsx';
import { Input, Select, Textarea } from '../../ui/field.tsx';
import { Logo } from '../../ui/logo.tsx';
import { useAction } from '../../ui/use-action.ts';
import { staffRequest } from '../api.ts';
import { BrandContext } from '../session.ts';
import { useDraft } from './draft.ts';

export function CompanySettings(): ReactNode {
  const draft = useDraft();
  const zones = [...new Set([draft.settings.timeZone, 'UTC', ...Intl.supportedValuesOf('timeZone')])].sort();
  return (
    <Card title="Company" description="How the chat looks to customers.">
      <LogoField />
      <div className="grid gap-4 sm:grid-cols-2">
        <Input label="Company name" {...draft.text('companyName')} maxLength={100} required />
        <Input label="Greeting" {...draft.text('greeting')} maxLength={200} required />
        <ColourField
          label="Colour"
          {...draft.text('colour', asHexColour)}
          hint="Such as #0f6b5c. It is darkened or lightened where text would be hard to read."
        />
        <Select
          label="Time zone"
          {...draft.text('timeZone')}
          hint="Decides when a dated policy starts and ends."
          options={Object.fromEntries(zones.map((zone) => [zone, zone.replaceAll('_', ' ')]))}
        />
        <Textarea
          label="Suggested questions"
          {...draft.lines('suggestedQuestions')}
          rows={3}
          className="sm:col-span-2"
          hint="One a line, up to six. Left empty, common questions that your documents answer are offered."
        />
      </div>
    </Card>
  );
}

function LogoField(): ReactNode {
  const { logo } = use(BrandContext)!;
  const router = useRouter();
  const change = useAction(async (file?: File) => {
    await staffRequest('/api/settings/logo', { method: file ? 'PUT' : 'DELETE', body: file });
    router.refresh();
  });
  return (
    <div className="mb-4 space-y-2">
      <div className="flex flex-wrap items-center gap-3">
        <Logo src={logo} />
        <label
          className={`${buttonStyle('secondary')} relative cursor-pointer outline-offset-2 outline-accent hover:bg-sunken has-focus-visible:outline-2`}
        >
          Choose a logo
          <input
            type="file"
            accept="image/*"
            className="sr-only"
            onChange={({ target }) => target.files?.[0] && change.run(target.files[0]).then(() => (target.value = ''))}
          />
        </label>
        {logo ? (
          <Button variant="quiet" onClick={() => change.run()}>
            Remove the logo
          </Button>
        ) : (
          <span className="text-sm text-muted">PNG, JPEG, WebP or SVG, up to 1 MB.</span>
        )}
      </div>
      {change.error && <Alert>{change.error}</Alert>}
    </div>
  );
}
