import { ExternalLink, LogOut, UserRound } from 'lucide-react';
import Link from 'next/link';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { Alert } from '../../ui/alert.tsx';
import { useAction } from '../../ui/use-action.ts';
import { api, consoleKey } from '../api.ts';
import { SESSION_PATH, useSession } from '../session.ts';
import { useWaitingCounts } from '../tickets/reads.ts';
import { LIST_PATH } from '../tickets/selection.ts';
import { forgetUnsent } from '../tickets/unsent.ts';
import { WaitingBadge } from '../tickets/waiting.tsx';
import { SECTION_GROUPS, sectionAt } from './sections.ts';

const ITEM =
  'flex h-9 w-full items-center gap-2.5 rounded-lg px-2.5 text-sm text-muted hover:bg-sunken hover:text-ink aria-[current=page]:bg-accent-soft aria-[current=page]:font-medium aria-[current=page]:text-accent lg:h-8';

async function signOut(): Promise<void> {
  await api('DELETE', SESSION_PATH);
  consoleKey.set(null);
  forgetUnsent();
  // A full load, so that nothing which was read stays in memory.
  location.reload();
}

export function Navigation({ onLeave }: { onLeave?(): void }): ReactNode {
  const { scopes, member } = useSession();
  const current = sectionAt(usePathname());
  const counts = useWaitingCounts();
  const leaving = useAction(signOut);
  const groups = Object.entries(SECTION_GROUPS)
    .map(([name, sections]) => ({ name, sections: sections.filter(({ needs }) => scopes.includes(needs)) }))
    .filter(({ sections }) => sections.length > 0);
  return (
    <nav aria-label="Console" className="flex flex-1 flex-col gap-4">
      {groups.map(({ name, sections }) => (
        <div key={name}>
          <p className="mb-1 px-2.5 text-xs font-medium text-muted">{name}</p>
          <ul aria-label={name}>
            {sections.map((section) => (
              <li key={section.href}>
                <Link
                  href={section.href}
                  prefetch={false}
                  aria-current={section === current ? 'page' : undefined}
                  onClick={onLeave}
                  className={ITEM}
                >
                  <section.icon size={16} aria-hidden />
                  {section.name} {section.href === LIST_PATH && <WaitingBadge count={counts?.waiting} />}
                </Link>
              </li>
            ))}
          </ul>
        </div>
      ))}
      <div className="mt-auto border-t border-line pt-3">
        <a href="/" target="_blank" className={ITEM}>
          <ExternalLink size={16} aria-hidden />
          Open the chat
        </a>
        {member && (
          <Link href="/admin/account" prefetch={false} onClick={onLeave} className={ITEM}>
            <UserRound size={16} className="shrink-0" aria-hidden />
            <span className="truncate">{member.name}</span>
          </Link>
        )}
        <button type="button" onClick={() => leaving.run()} className={ITEM}>
          <LogOut size={16} aria-hidden />
          Sign out
        </button>
        {leaving.error && <Alert>{leaving.error}</Alert>}
      </div>
    </nav>
  );
}
