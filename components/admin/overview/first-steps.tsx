import { Check, X } from 'lucide-react';
import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import type { Right } from '@/db/schema/access.ts';
import type { Checklist } from '@/lib/helpdesk/index.ts';
import type { Settings } from '@/lib/platform/index.ts';
import { storedValue } from '../../browser-storage.ts';
import { Alert } from '../../ui/alert.tsx';
import { Button, buttonStyle, IconButton } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { useAction } from '../../ui/use-action.ts';
import { api, useApi } from '../api.ts';
import { useSession } from '../session.ts';

interface Step {
  name: keyof Checklist;
  title: string;
  detail: string;
  action: string;
  /** Without one, the step is done here. */
  href?: string;
  needs: Right;
  isOptional?: true;
}

const STEPS: Step[] = [
  {
    name: 'addDocuments',
    title: 'Add your documents',
    detail: 'Drop in your files, or give the address of your help site.',
    action: 'Add documents',
    href: '/admin/documents',
    needs: 'documents:write',
  },
  {
    name: 'removeSample',
    title: 'Remove the sample',
    detail: 'Until then, customers also get answers about the sample shop.',
    action: 'Remove the sample',
    needs: 'documents:write',
  },
  {
    name: 'setName',
    title: 'Set your name and fallback message',
    detail: 'The fallback is what customers read when your documents have no answer.',
    action: 'Open settings',
    href: '/admin/settings',
    needs: 'admin',
  },
  {
    name: 'tryQuestion',
    title: 'Try a question',
    detail: 'Ask as a customer would, and see the passage behind the answer.',
    action: 'Open the playground',
    href: '/admin/playground',
    needs: 'documents:write',
  },
  {
    name: 'connectModel',
    title: 'Connect a chat model',
    detail: 'It writes answers in its own words. Without one, answers are quoted from your documents, free.',
    action: 'Connect a model',
    href: '/admin/model',
    needs: 'admin',
    isOptional: true,
  },
  {
    name: 'setUpMail',
    title: 'Set up email',
    detail: 'Your team hears of new tickets, and customers get your replies in their inbox.',
    action: 'Set up email',
    href: '/admin/settings?view=deliveries',
    needs: 'admin',
    isOptional: true,
  },
  {
    name: 'addWidget',
    title: 'Put the chat on your site',
    detail: 'Allow your site, and add one line to its pages.',
    action: 'Get the widget',
    href: '/admin/widget',
    needs: 'admin',
    isOptional: true,
  },
  {
    name: 'inviteTeam',
    title: 'Invite your team',
    detail: 'Editors keep the documents, and agents answer tickets.',
    action: 'Invite',
    href: '/admin/team',
    needs: 'admin',
    isOptional: true,
  },
];

const hidden = storedValue('localStorage', 'footnote.firstStepsHidden');

export function FirstSteps({ checklist, onChange }: { checklist: Checklist; onChange(): Promise<unknown> }): ReactNode {
  const { scopes } = useSession();
  const [isHidden, setHidden] = useState(() => hidden.get() !== null);
  const [removing, setRemoving] = useState(false);
  const steps = STEPS.filter(({ needs }) => scopes.includes(needs));
  const settings = useApi<Settings>(scopes.includes('admin') ? '/api/settings' : null);
  const skipped: string[] = settings.data?.skippedSteps ?? [];
  const skipping = useAction(async (name: string) => {
    const skippedSteps = skipped.includes(name) ? skipped.filter((other) => other !== name) : [...skipped, name];
    await api('PATCH', '/api/settings', { skippedSteps });
    await Promise.all([settings.mutate(), onChange()]);
  });
  const left = steps.filter(({ name }) => !checklist[name] && !skipped.includes(name));
  if (isHidden || settings.isLoading || left.length === 0) return null;

  function hide(): void {
    hidden.set('true');
    setHidden(true);
  }

  return (
    <Card
      title="Make it yours"
      description={`${steps.length - left.length} of ${steps.length} steps done${steps.some(({ name }) => !checklist[name] && skipped.includes(name)) ? ' or skipped' : ''}`}
      actions={<IconButton icon={X} label="Hide these steps" onClick={hide} />}
    >
      <ol className="-mb-2 divide-y divide-line border-t border-line">
        {steps.map((step, index) => {
          const { name, title, detail, action, href, isOptional } = step;
          const isSkipped = skipped.includes(name);
          const done = checklist[name];
          const variant = step === left[0] ? 'primary' : 'secondary';
          return (
            <li key={name} className="flex gap-3 py-2.5 text-sm sm:items-center">
              <span
                aria-hidden
                className={`grid size-6 shrink-0 place-items-center rounded-full text-xs font-semibold ${done ? 'bg-accent text-on-accent' : 'bg-accent-soft text-accent'}`}
              >
                {done ? <Check size={14} /> : index + 1}
              </span>
              {done ? (
                <p className="self-center text-muted">
                  {title}
                  <span className="sr-only">: done</span>
                </p>
              ) : (
                <div className="flex min-w-0 flex-1 flex-wrap items-center gap-x-4 gap-y-2">
                  <div className="flex-1 basis-60">
                    <p className={isSkipped ? 'text-muted' : 'font-medium'}>
                      {title}
                      {isSkipped && ' (skipped)'}
                    </p>
                    {!isSkipped && <p className="text-muted">{detail}</p>}
                  </div>
                  {isOptional && (
                    <Button
                      variant="quiet"
                      aria-label={`${isSkipped ? 'Put back' : 'Skip'}: ${title}`}
                      onClick={() => skipping.run(name)}
                    >
                      {isSkipped ? 'Put back' : 'Skip'}
                    </Button>
                  )}
                  {isSkipped ? null : href ? (
                    <Link href={href} prefetch={false} className={buttonStyle(variant)}>
                      {action}
                    </Link>
                  ) : (
                    <Button variant={variant} onClick={() => setRemoving(true)}>
                      {action}
                    </Button>
                  )}
                </div>
              )}
            </li>
          );
        })}
      </ol>
      {skipping.error && <Alert>{skipping.error}</Alert>}
      {removing && (
        <FormDialog
          title="Remove the sample?"
          submit="Remove"
          danger
          onClose={() => setRemoving(false)}
          onSubmit={() => api('DELETE', '/api/sample').then(onChange)}
        >
          <p>The sample shop’s documents are deleted for good. Your own stay.</p>
          {!checklist.addDocuments && (
            <p>You have added none yet, so every question will get the fallback message until you do.</p>
          )}
        </FormDialog>
      )}
    </Card>
  );
}
