import type { ReactNode } from 'react';
import { reasonOf } from '../request.ts';
import { Alert } from '../ui/alert.tsx';
import { Button } from '../ui/button.tsx';

interface Props<Data> {
  /** What `useApi` or `usePages` gave. */
  from: { data?: Data; error?: unknown; mutate(): Promise<unknown>; more?(): void };
  /** Shown in place of a list with no rows. */
  empty?: ReactNode;
  children(data: Data): ReactNode;
}

/** The loading, failed, empty and "more" states of anything read from the API. */
export function Loaded<Data>({ from: { data, error, mutate, more }, empty, children }: Props<Data>): ReactNode {
  const failure = error !== undefined && (
    <div className="space-y-3">
      <Alert>{reasonOf(error)}</Alert>
      <Button onClick={() => mutate()}>Try again</Button>
    </div>
  );
  if (data === undefined) return failure || <Skeleton />;
  return (
    <>
      {failure}
      {empty && Array.isArray(data) && data.length === 0 ? empty : children(data)}
      {more && <Button onClick={more}>Show more</Button>}
    </>
  );
}

function Skeleton(): ReactNode {
  return (
    <div role="status" aria-label="Loading" className="space-y-2.5">
      {[1, 2, 3].map((key) => (
        <div key={key} className="h-14 rounded-xl bg-sunken motion-safe:animate-pulse" />
      ))}
    </div>
  );
}
