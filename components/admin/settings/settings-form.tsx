import { useRouter } from 'next/navigation';
import { type ReactNode, useId, useState } from 'react';
import { useSWRConfig } from 'swr';
import type { ShownSettings } from '@/lib/platform/index.ts';
import { hasStatus, reasonOf, RequestError } from '../../request.ts';
import { Alert } from '../../ui/alert.tsx';
import { Button } from '../../ui/button.tsx';
import { useAction } from '../../ui/use-action.ts';
import { useLeaveWarning } from '../../ui/use-leave-warning.ts';
import { Loaded } from '../loaded.tsx';
import { SESSION_PATH } from '../session.ts';
import { changesOf, DraftContext, type Edit, type Edits, isSame } from './draft.ts';
import { useSettings } from './use-settings.ts';

function labelOf(form: HTMLFormElement, name: string): string | undefined {
  const label = (form.elements.namedItem(name) as HTMLInputElement | null)?.labels?.[0]?.textContent;
  return label ? `“${label}”` : undefined;
}

/** The API starts each problem with a field's code name. Staff know it by its label. */
const inPlainWords = (form: HTMLFormElement, message: string): string =>
  message.replace(/(?<=^|; )([a-z]\w*)(?:\.(\d+))?/g, (whole, name: string, line?: string) => {
    const label = labelOf(form, name);
    return label ? (line ? `Line ${Number(line) + 1} of ${label}` : label) : whole;
  });

function describeClash(form: HTMLFormElement, edits: Edits, now: ShownSettings): string {
  const clashes = (Object.keys(edits) as (keyof ShownSettings)[])
    .filter((name) => !isSame(edits[name]!.before[name], now[name]))
    .map((name) => {
      const shown = [now[name]].flat().filter((value) => ['string', 'number'].includes(typeof value));
      return `${labelOf(form, name) ?? 'a setting'}${shown.length > 0 ? ` to “${shown.join(', ')}”` : ''}`;
    });
  return `Nothing was saved, because someone else has just changed ${clashes.join(' and ') || 'the same setting'}. Save again to replace their change with yours.`;
}

/** The one way to save settings: every field inside it, wired with `useDraft`, is saved by one button. */
export function SettingsForm({ children }: { children: ReactNode }): ReactNode {
  const { stored, save } = useSettings();
  const [edits, setEdits] = useState<Edits>({});
  const [outcome, setOutcome] = useState<'saved' | 'failed'>();
  const formId = useId();
  const router = useRouter();
  const { mutate } = useSWRConfig();
  const hasChanges = Object.keys(edits).length > 0;
  useLeaveWarning(hasChanges);

  function put(key: string, edit: Edit | undefined): void {
    setOutcome((last) => (last === 'saved' ? undefined : last));
    setEdits(({ [key]: last, ...others }) =>
      edit ? { ...others, [key]: { ...edit, before: last?.before ?? stored.data! } } : others,
    );
  }

  const rebase = (before: ShownSettings, keep: (key: string, edit: Edit) => boolean): void =>
    setEdits((all) =>
      Object.fromEntries(
        Object.entries(all).flatMap(([key, edit]) => (keep(key, edit) ? [[key, { ...edit, before }]] : [])),
      ),
    );

  const saving = useAction(async (form: HTMLFormElement) => {
    const problem = Object.values(edits).find((edit) => edit.problem)?.problem;
    if (problem) throw new RequestError(problem, 400);
    try {
      const changes = changesOf(edits);
      const now = changes ? await save(changes) : stored.data!;
      for (const edit of Object.values(edits)) await edit.save?.();
      // What was typed while this was on its way is still to be saved.
      rebase(now, (key, edit) => edit !== edits[key]);
    } catch (error) {
      const now = hasStatus(error, 409) && (await stored.mutate());
      if (now) rebase(now, () => true);
      throw new RequestError(now ? describeClash(form, edits, now) : inPlainWords(form, reasonOf(error)), 400);
    }
    // The console's own frame shows the name, the colour and the time zone.
    await mutate(SESSION_PATH);
    router.refresh();
  });

  const error = outcome === 'failed' && hasChanges && saving.error;
  return (
    <Loaded from={stored}>
      {(settings) => (
        <div className="space-y-5">
          <DraftContext value={{ settings, edits, formId, put }}>{children}</DraftContext>
          <form
            id={formId}
            method="post"
            aria-label="Changes"
            // The browser cannot point at a field on a tab that is hidden. The server names it instead.
            noValidate
            onSubmit={(event) => {
              event.preventDefault();
              void saving.run(event.currentTarget).then((worked) => setOutcome(worked ? 'saved' : 'failed'));
            }}
            className={`space-y-3 rounded-2xl border border-line bg-surface p-3 ${hasChanges || outcome ? 'sticky bottom-3 shadow-lg' : ''}`}
          >
            {error && <Alert>{error}</Alert>}
            <div className="flex flex-wrap items-center gap-2">
              <Button type="submit" variant={hasChanges ? 'primary' : 'secondary'} busy={saving.pending}>
                Save changes
              </Button>
              {hasChanges && (
                <Button variant="quiet" onClick={() => (setEdits({}), setOutcome(undefined))}>
                  Discard
                </Button>
              )}
              <span role="status" className="text-sm text-muted">
                {hasChanges ? 'Not saved yet.' : outcome === 'saved' ? 'Saved.' : 'No changes.'}
              </span>
            </div>
          </form>
        </div>
      )}
    </Loaded>
  );
}
