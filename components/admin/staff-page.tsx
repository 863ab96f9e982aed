'use client';

import { LogOut } from 'lucide-react';
import Link from 'next/link';
import { type ReactNode, useEffect, useState } from 'react';
import type { DocumentPage } from '@/lib/ingest/documents.ts';
import { storedValue } from '../browser-storage.ts';
import { hasStatus, reasonOf } from '../request.ts';
import { buttonStyle, IconButton } from '../ui/button.tsx';
import { TopBar } from '../ui/top-bar.tsx';
import { Documents } from './documents.tsx';
import { SignIn } from './sign-in.tsx';
import { type StaffApi, staffApi } from './staff-api.ts';

const savedToken = storedValue('sessionStorage', 'footnote.token');

type Access = { api: StaffApi; firstPage: DocumentPage } | { api?: never; problem?: string };

async function signIn(token: string | null): Promise<Access> {
  if (!token) return {};
  const wrong = { problem: 'That is not the admin token. Copy it again and retry.' };
  if (!/^[!-~]+$/.test(token)) return wrong;
  try {
    const api = staffApi(token);
    const firstPage = await api.list();
    savedToken.set(token);
    return { api, firstPage };
  } catch (error) {
    return hasStatus(error, 401) ? wrong : { problem: reasonOf(error) };
  }
}

export function StaffPage(): ReactNode {
  const [access, setAccess] = useState<Access>();
  useEffect(() => void signIn(savedToken.get()).then(setAccess), []);

  function signOut(): void {
    savedToken.set(null);
    setAccess({});
  }

  return (
    <>
      <TopBar title="Footnote">
        <Link href="/" prefetch={false} className={buttonStyle('quiet')}>
          Open the chat
        </Link>
        {access?.api && <IconButton icon={LogOut} label="Sign out" onClick={signOut} />}
      </TopBar>
      <main aria-busy={!access} className="mx-auto max-w-3xl px-4 py-8">
        {!access && <p className="text-muted">Loading…</p>}
        {access &&
          (access.api ? (
            <Documents {...access} />
          ) : (
            <SignIn problem={access.problem} onSubmit={(token) => signIn(token).then(setAccess)} />
          ))}
      </main>
    </>
  );
}
