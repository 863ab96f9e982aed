import Link from 'next/link';
import type { ReactNode } from 'react';
import { Card } from '../../ui/card.tsx';
import { whole } from './format.ts';

interface Props {
  title: string;
  description: string;
  /** Highest first. */
  entries: { id: string; name: string; count: number; href: string }[];
  empty: string;
}

export function Ranking({ title, description, entries, empty }: Props): ReactNode {
  return (
    <Card title={title} description={description}>
      {entries.length === 0 ? (
        <p className="rounded-xl bg-sunken/60 px-4 py-8 text-center text-sm text-muted">{empty}</p>
      ) : (
        <ol className="-mx-2 space-y-0.5 text-sm">
          {entries.map(({ id, name, count, href }) => (
            <li key={id}>
              <Link href={href} prefetch={false} className="block rounded-lg p-2 hover:bg-sunken">
                <span className="flex justify-between gap-3">
                  <bdi className="line-clamp-2 min-w-0 wrap-anywhere">{name}</bdi>
                  <span className="font-medium tabular-nums">{whole(count)}</span>
                </span>
                <span
                  className="mt-1.5 block h-1 rounded-full bg-accent/60"
                  style={{ width: `${(100 * count) / entries[0]!.count}%` }}
                />
              </Link>
            </li>
          ))}
        </ol>
      )}
    </Card>
  );
}
