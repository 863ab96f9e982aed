import type { ReactNode } from 'react';
import { useSession } from './session.ts';

/** A moment in the company's time zone. */
export function When({ at, dateOnly }: { at: string; dateOnly?: boolean }): ReactNode {
  const { timeZone } = useSession();
  const shown = new Date(at).toLocaleString(undefined, {
    timeZone,
    dateStyle: 'medium',
    timeStyle: dateOnly ? undefined : 'short',
  });
  return (
    <time dateTime={at} title={timeZone} className="whitespace-nowrap">
      {shown}
    </time>
  );
}
