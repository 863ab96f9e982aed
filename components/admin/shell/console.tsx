'use client';

import { Menu } from 'lucide-react';
import { usePathname } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { mutate, SWRConfig, type SWRConfiguration } from 'swr';
import type { Brand } from '@/lib/platform/index.ts';
import { hasStatus, reasonOf, RequestError } from '../../request.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Logo } from '../../ui/logo.tsx';
import { PageMessage } from '../../ui/page-message.tsx';
import { SignIn } from '../access/sign-in.tsx';
import { useApi } from '../api.ts';
import { Page } from '../page.tsx';
import { BrandContext, type Session, SESSION_PATH, SessionContext } from '../session.ts';
import { WaitingLink } from '../tickets/waiting.tsx';
import { Navigation } from './navigation.tsx';
import { sectionAt } from './sections.ts';

const READING: SWRConfiguration = {
  shouldRetryOnError: (error) => error instanceof RequestError && (error.status === 0 || error.status >= 500),
  onError: (error, key) => hasStatus(error, 401) && key !== SESSION_PATH && mutate(SESSION_PATH),
  dedupingInterval: 0,
};

export function Console({ brand, children }: { brand: Brand; children: ReactNode }): ReactNode {
  const { data: session, error, mutate: reread } = useApi<Session>(SESSION_PATH, READING);
  const needs = sectionAt(usePathname())?.needs;
  if (hasStatus(error, 401)) return <SignIn brand={brand} onSignedIn={() => reread()} />;
  if (!session && error) {
    return (
      <PageMessage title="The console did not load" text={reasonOf(error)}>
        <Button onClick={() => reread()}>Try again</Button>
      </PageMessage>
    );
  }
  if (!session)
    return (
      <main aria-busy className="min-h-dvh">
        <title>Console</title>
      </main>
    );
  return (
    <SessionContext value={session}>
      <SWRConfig value={READING}>
        <Frame brand={brand}>
          {needs && !session.scopes.includes(needs) ? (
            <Page
              title="Not available to you"
              description="Your role does not include this page. An admin can change it."
            >
              {null}
            </Page>
          ) : (
            children
          )}
        </Frame>
      </SWRConfig>
    </SessionContext>
  );
}

function Frame({ brand, children }: { brand: Brand; children: ReactNode }): ReactNode {
  const [menuOpen, setMenuOpen] = useState(false);
  return (
    <div className="min-h-dvh lg:flex">
      <header
        aria-label="Console"
        className="sticky top-0 z-10 flex shrink-0 flex-col gap-4 border-b border-line bg-surface px-4 py-2.5 lg:h-dvh lg:w-56 lg:overflow-y-auto lg:border-e lg:border-b-0 lg:p-3"
      >
        <a href="#content" className="sr-only rounded-lg bg-surface focus:not-sr-only focus:p-2">
          Skip to the page
        </a>
        <div className="flex items-center gap-2.5 lg:px-1">
          <Logo src={brand.logo} />
          <span className="min-w-0 flex-1 truncate font-semibold tracking-tight">{brand.companyName}</span>
          <WaitingLink />
          <span className="lg:hidden">
            <IconButton icon={Menu} label="Menu" aria-haspopup="dialog" onClick={() => setMenuOpen(true)} />
          </span>
        </div>
        <div className="hidden flex-1 lg:flex">
          <Navigation />
        </div>
      </header>
      <main id="content" aria-label="Console" className="mx-auto w-full max-w-5xl min-w-0 px-4 py-6 lg:px-8 lg:py-8">
        <BrandContext value={brand}>{children}</BrandContext>
      </main>
      {menuOpen && (
        <Dialog title="Menu" onClose={() => setMenuOpen(false)}>
          <Navigation onLeave={() => setMenuOpen(false)} />
        </Dialog>
      )}
    </div>
  );
}
