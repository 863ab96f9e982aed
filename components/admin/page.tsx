'use client';

import { ArrowLeft } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';

interface Props {
  title: string;
  description?: ReactNode;
  /** The list that this page is one item of. */
  back?: { href: string; label: string };
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, description, back, actions, children }: Props): ReactNode {
  return (
    <div className="space-y-5">
      <title>{`${title} · Console`}</title>
      {back && (
        <Link href={back.href} className="flex w-fit items-center gap-1 text-sm text-muted hover:text-ink">
          <ArrowLeft size={16} aria-hidden />
          {back.label}
        </Link>
      )}
      <div className="flex flex-wrap items-start justify-between gap-x-4 gap-y-3">
        <div className="min-w-0 flex-1 basis-64">
          <h1 className="text-2xl font-semibold tracking-tight wrap-anywhere">
            <bdi>{title}</bdi>
          </h1>
          {description && <div className="mt-1 wrap-anywhere text-muted">{description}</div>}
        </div>
        {actions && <div className="flex flex-wrap gap-2">{actions}</div>}
      </div>
      {children}
    </div>
  );
}
