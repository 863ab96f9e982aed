import type { ReactNode } from 'react';
import { Input } from '../../ui/field.tsx';
import { useSession } from '../session.ts';
import { When } from '../when.tsx';

export interface Dated {
  effectiveFrom?: string | null;
  effectiveUntil?: string | null;
}

/** An end is stored as the first moment after it. */
const lastMoment = (until: string): string => new Date(Date.parse(until) - 1).toISOString();

export function Period({ effectiveFrom: from, effectiveUntil: until }: Dated): ReactNode {
  return (
    <>
      {from && (
        <>
          {' '}
          from <When at={from} />
        </>
      )}
      {until && (
        <>
          {' '}
          until <When at={lastMoment(until)} />
        </>
      )}
    </>
  );
}

export function DateFields({ effectiveFrom: from, effectiveUntil: until }: Dated): ReactNode {
  const { timeZone } = useSession();
  // Swedish dates are written as a date input wants them.
  const day = (at: string): string => new Date(at).toLocaleDateString('sv', { timeZone });
  return (
    <div className="grid gap-4 sm:grid-cols-2">
      <Input
        label="First day"
        hint="Leave empty to start at once."
        name="effectiveFrom"
        type="date"
        defaultValue={from ? day(from) : ''}
      />
      <Input
        label="Last day"
        hint="After it, the earlier text answers again."
        name="effectiveUntil"
        type="date"
        defaultValue={until ? day(lastMoment(until)) : ''}
      />
    </div>
  );
}
