import Link from 'next/link';
import type { ReactNode } from 'react';
import type { Strictness } from '@/lib/platform/index.ts';
import { useApi } from '../api.ts';
import { useMay } from '../session.ts';
import { explain, type Explained, type Remedy } from './explain.ts';
import { RecordView } from './record-view.tsx';

/** Why a reply was given and what would change it, for the playground and for a stored conversation. */
export function Why(reply: Explained): ReactNode {
  const needed = useApi<Record<Strictness, { quote: number }>>('/api/playground/thresholds', {
    revalidateIfStale: false,
  }).data;
  const { reasons, remedies } = explain(reply, needed);
  return (
    <div className="space-y-3 text-sm wrap-anywhere">
      <div className="space-y-1.5 rounded-xl bg-sunken px-3.5 py-3">
        <p className="font-semibold">Why</p>
        {reasons.map((reason, index) => (
          <p key={index}>{reason}</p>
        ))}
        {remedies.length > 0 && (
          <>
            <p className="pt-1.5 font-semibold">What would change it</p>
            <ul aria-label="What would change it" className="list-disc space-y-1 ps-5">
              {remedies.map((remedy, index) => (
                <RemedyItem key={index} {...remedy} />
              ))}
            </ul>
          </>
        )}
      </div>
      <details>
        <summary className="w-fit cursor-pointer text-muted hover:text-ink">Passages, scores and details</summary>
        <div className="mt-3">
          <RecordView record={reply.record} needed={needed?.[reply.record.strictness].quote} />
        </div>
      </details>
    </div>
  );
}

function RemedyItem({ text, link }: Remedy): ReactNode {
  const mayOpen = useMay(link?.needs ?? 'admin');
  return (
    <li>
      {text}{' '}
      {link && mayOpen && (
        <Link prefetch={false} href={link.href} className="link">
          {link.label}
        </Link>
      )}
    </li>
  );
}
