import { useRouter } from 'next/navigation';
import { type ReactNode, useEffect, useId, useState } from 'react';
import { useSWRConfig } from 'swr';
import type { ShownSettings } from '@/lib/platform/index.ts';
import { hasStatus, RequestError } from '../../request.ts';
import { Alert } from '../../ui/alert.tsx';
import { Button } from '../../ui/button.tsx';
import { useAction } from '../../ui/use-action.ts';
import { useLeaveWarning } from '../../ui/use-leave-warning.ts';
import { Loaded } from '../loaded.tsx';
import { SESSION_PATH } from '../session.ts';
import { changesOf, DraftContext, type Edit, type Edits, isSame } from './draft.ts';
import { inPlainWords, labelOf } from './plain-words.ts';
import { useSettings } from './use-settings.ts';

const SAVED_IN_VIEW_MS = 3000;
/** The padding keeps a field that takes the focus from ending up behind the bar. */
const FLOATING = 'sticky bottom-3 shadow-lg [html:has(&)]:scroll-pb-36';

function describeClash(formId: string, edits: Edits, now: ShownSettings): string {
  const clashes = (Object.keys(edits) as (keyof ShownSettings)[])
    .filter((name) => edits[name]!.values && !isSame(edits[name]!.before[name], now[name]))
    .map((name) => {
      const shown = [now[name]].flat().filter((value) => ['string', 'number'].includes(typeof value));
      return `${labelOf(formId, name) ?? 'a setting'}${shown.length > 0 ? ` to “${shown.join(', ')}”` : ''}`;
    });
  return `Your settings were not saved, because someone else has just changed ${clashes.join(' and ') || 'the same setting'}. Save again to replace their change with yours.`;
}

/** The one way to save settings: every field inside it, wired with `useDraft`, is saved by one button. */
export function SettingsForm({ children }: { children: ReactNode }): ReactNode {
  const { stored, save } = useSettings();
  const [edits, setEdits] = useState<Edits>({});
  const [outcome, setOutcome] = useState<'justSaved' | 'saved' | 'failed'>();
  const formId = useId();
  const router = useRouter();
  const { mutate } = useSWRConfig();
  const hasChanges = Object.keys(edits).length > 0;
  useLeaveWarning(hasChanges);
  useEffect(() => {
    if (outcome !== 'justSaved') return;
    const timer = setTimeout(() => setOutcome('saved'), SAVED_IN_VIEW_MS);
    return () => clearTimeout(timer);
  }, [outcome]);

  function put(key: string, edit: Edit | undefined): void {
    setOutcome((last) => (last === 'failed' ? last : undefined));
    setEdits(({ [key]: last, ...others }) =>
      edit ? { ...others, [key]: { ...edit, before: last?.before ?? stored.data! } } : others,
    );
  }

  const rebase = (before: ShownSettings, keep: (edit: Edit) => boolean): void =>
    setEdits((all) =>
      Object.fromEntries(
        Object.entries(all).flatMap(([key, edit]) => (keep(edit) ? [[key, { ...edit, before }]] : [])),
      ),
    );

  async function saveSettings(): Promise<void> {
    const changes = changesOf(edits);
    if (!changes) return;
    try {
      const sent = Object.values(edits).map(({ values }) => values);
      // What was typed while this was on its way is still to be saved.
      rebase(await save(changes), ({ values }) => !values || !sent.includes(values));
    } catch (error) {
      const now = hasStatus(error, 409) && (await stored.mutate());
      if (!now) throw error;
      rebase(now, () => true);
      throw new RequestError(describeClash(formId, edits, now), 409);
    }
  }

  async function saveOthers(first: boolean): Promise<void> {
    for (const [key, edit] of Object.entries(edits)) {
      if (!edit.save || Boolean(edit.savesFirst) !== first) continue;
      await edit.save();
      setEdits(({ [key]: last, ...others }) => (last && last.save !== edit.save ? { ...others, [key]: last } : others));
    }
  }

  const saving = useAction(async () => {
    const problem = Object.values(edits).find((edit) => edit.problem)?.problem;
    if (problem) throw new RequestError(problem, 400);
    try {
      await saveOthers(true);
      await saveSettings();
      await saveOthers(false);
    } catch (error) {
      throw inPlainWords(formId, error);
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
              void saving.run().then((worked) => setOutcome(worked ? 'justSaved' : 'failed'));
            }}
            className={`space-y-3 rounded-2xl border border-line bg-surface p-3 ${hasChanges || outcome === 'justSaved' ? FLOATING : ''}`}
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
                {hasChanges ? 'Not saved yet.' : outcome && outcome !== 'failed' ? 'Saved.' : 'No changes.'}
              </span>
            </div>
          </form>
        </div>
      )}
    </Loaded>
  );
}
