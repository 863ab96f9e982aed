import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import type { DocumentDetail, RevisionEntry } from '@/lib/helpdesk/index.ts';
import type { Preview } from '@/lib/quality/index.ts';
import type { Json } from '../api.ts';
import { counted, VISIBILITIES } from './wording.ts';

/** Why a draft should not be published as it is. Empty when nothing speaks against it. */
export function objectionTo(preview: Json<Preview> | undefined): string {
  if (!preview) return 'This draft could not be previewed.';
  const { failedChecks, conflicts } = preview;
  const problems = [
    failedChecks.length > 0 && counted(failedChecks.length, 'failing check'),
    conflicts.length > 0 && `${counted(conflicts.length, 'conflict')} with other documents`,
  ].filter(Boolean);
  return problems.length > 0 ? `This draft has ${problems.join(' and ')}.` : '';
}

/** What the draft brings besides its text. */
export function cautionsOf(document: Json<DocumentDetail>, draft: Json<RevisionEntry>): string[] {
  const { visibility, effectiveUntil, warnings } = draft;
  return [
    visibility !== document.visibility &&
      `Publishing changes who this document is for: ${VISIBILITIES[visibility].toLowerCase()}.`,
    effectiveUntil !== null &&
      new Date(effectiveUntil) <= new Date() &&
      'Its last day has passed, so it would never answer. Schedule it again.',
    ...warnings.filter((warning) => !document.warnings.includes(warning)),
  ].filter((caution) => caution !== false);
}

export function Working(): ReactNode {
  return (
    <p className="flex items-center gap-2 text-muted">
      <LoaderCircle size={16} className="shrink-0 motion-safe:animate-spin" aria-hidden />
      Trying your checks and recent questions on the draft. This can take up to a minute.
    </p>
  );
}

export function Verdict({ preview, objection }: { preview: Json<Preview>; objection: string }): ReactNode {
  const { complete, changedAnswers } = preview;
  const tone = objection ? 'bg-danger-soft text-danger' : complete ? 'bg-accent-soft' : 'bg-warning-soft text-warning';
  return (
    <p className={`rounded-lg px-3 py-2 ${tone}`}>
      {objection || 'No failing check or conflict was found.'}
      {changedAnswers.length > 0 && ` ${counted(changedAnswers.length, 'recent question')} would get another answer.`}
      {!complete && ' This preview is incomplete: there was more to compare than it had time for.'}
    </p>
  );
}
