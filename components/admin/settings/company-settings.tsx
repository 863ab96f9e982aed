import { useRouter } from 'next/navigation';
import { type ReactNode, use } from 'react';
import { useSWRConfig } from 'swr';
import { Alert } from '../../ui/alert.tsx';
import { Button, buttonStyle } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { Input, Select, Textarea } from '../../ui/field.tsx';
import { Form, type Values } from '../../ui/form.tsx';
import { Logo } from '../../ui/logo.tsx';
import { useAction } from '../../ui/use-action.ts';
import { staffRequest } from '../api.ts';
import { BrandContext, SESSION_PATH } from '../session.ts';
import { linesOf, type SettingsProps } from './use-settings.ts';

export function CompanySettings({ settings, save }: SettingsProps): ReactNode {
  const router = useRouter();
  const { mutate } = useSWRConfig();
  const zones = [...new Set([settings.timeZone, 'UTC', ...Intl.supportedValuesOf('timeZone')])].sort();

  async function submit({ suggestedQuestions, ...values }: Values): Promise<void> {
    await save({ ...values, suggestedQuestions: linesOf(suggestedQuestions) });
    await mutate(SESSION_PATH);
    router.refresh();
  }

  return (
    <Card title="Company" description="How the chat looks to customers.">
      <LogoField />
      <Form submit="Save" done="Saved." onSubmit={submit}>
        <div className="grid gap-4 sm:grid-cols-2">
          <Input label="Company name" name="companyName" defaultValue={settings.companyName} maxLength={100} required />
          <Input label="Greeting" name="greeting" defaultValue={settings.greeting} maxLength={200} required />
          <Input
            label="Colour"
            name="colour"
            type="color"
            defaultValue={settings.colour}
            hint="It is darkened or lightened where text would be hard to read."
          />
          <Select
            label="Time zone"
            name="timeZone"
            defaultValue={settings.timeZone}
            hint="Decides when a dated policy starts and ends."
            options={Object.fromEntries(zones.map((zone) => [zone, zone.replaceAll('_', ' ')]))}
          />
        </div>
        <Textarea
          label="Suggested questions"
          name="suggestedQuestions"
          rows={3}
          defaultValue={settings.suggestedQuestions.join('\n')}
          hint="One a line, up to six. Left empty, common questions that your documents answer are offered."
        />
      </Form>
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
