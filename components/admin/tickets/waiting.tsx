import { Inbox } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { MAX_COUNTED_TICKETS } from '@/lib/common/index.ts';
import { buttonStyle } from '../../ui/button.tsx';
import { useWaitingCounts } from './reads.ts';
import { LIST_PATH } from './selection.ts';

export function WaitingBadge({ count }: { count?: number }): ReactNode {
  if (!count) return null;
  return (
    <span
      title="Waiting for a reply"
      className="ms-auto min-w-5 rounded-full bg-accent px-1.5 text-center text-xs leading-5 font-semibold text-on-accent tabular-nums"
    >
      {count < MAX_COUNTED_TICKETS ? count : `${MAX_COUNTED_TICKETS - 1}+`}
      <span className="sr-only"> waiting</span>
    </span>
  );
}

/** For the top bar of a phone, where the navigation is folded away. */
export function WaitingLink(): ReactNode {
  const waiting = useWaitingCounts()?.waiting;
  if (!waiting) return null;
  return (
    <Link href={LIST_PATH} prefetch={false} className={`${buttonStyle('quiet')} lg:hidden`}>
      <Inbox size={17} aria-hidden />
      <span className="sr-only">Tickets</span> <WaitingBadge count={waiting} />
    </Link>
  );
}
