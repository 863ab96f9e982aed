'use client';

import { useSearchParams } from 'next/navigation';
import { type ChangeEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import type { ListedTicket } from '@/lib/helpdesk/index.ts';
import { Button } from '../../ui/button.tsx';
import { Empty } from '../../ui/empty.tsx';
import { Input, Select } from '../../ui/field.tsx';
import { Rows } from '../../ui/rows.tsx';
import { Tabs } from '../../ui/tabs.tsx';
import { usePages, withQuery } from '../api.ts';
import { Loaded } from '../loaded.tsx';
import { Page } from '../page.tsx';
import { useMay, useSession } from '../session.ts';
import { Departments } from './departments.tsx';
import { LEVELS, namesById } from './labels.tsx';
import { REFRESH_MS, useDepartments, useWaitingCounts } from './reads.ts';
import { SavedReplies } from './saved-replies.tsx';
import { lastList, LIST_PATH, listingOf, type Selection, selectionIn, STATUSES } from './selection.ts';
import { type Shortcut, Shortcuts } from './shortcuts.tsx';
import { TicketRow } from './ticket-row.tsx';
import { WaitingBadge } from './waiting.tsx';

const TYPING_PAUSE_MS = 250;
const VIEWS = [
  { value: 'me', name: 'Mine', count: 'mine' },
  { value: 'none', name: 'Unassigned', count: 'unassigned' },
  { value: '', name: 'All', count: 'waiting' },
] as const;

/** The address holds the selection, so that Back returns to it and a colleague can be sent it. */
function select(changes: Partial<Selection>): void {
  if (location.pathname !== LIST_PATH) return;
  history.replaceState(
    null,
    '',
    withQuery(LIST_PATH, { ...selectionIn(new URLSearchParams(location.search)), ...changes }),
  );
}

function moveFocus(list: HTMLElement | null, step: 1 | -1): void {
  const links = [...(list?.querySelectorAll('a') ?? [])];
  links[Math.max(0, links.findIndex((link) => link === document.activeElement) + step)]?.focus();
}

function NoTickets({ view, status, department, priority, search }: Selection): ReactNode {
  if (search)
    return <Empty title="No ticket matches">Try an email address, a number such as #12, or fewer words.</Empty>;
  if (department || priority || status === 'closed') return <Empty title="No ticket matches these filters" />;
  if (view === 'me') return <Empty title="Nothing here is yours">Answer an unassigned ticket to take it.</Empty>;
  if (view === 'none') return <Empty title="No ticket here is unassigned" />;
  return <Empty title="Nobody is waiting">A ticket appears here when a customer asks for a person.</Empty>;
}

export function Tickets(): ReactNode {
  const address = useSearchParams();
  const selection = selectionIn(address);
  const { view, status, department, priority, search } = selection;
  const tickets = usePages<ListedTicket>(listingOf(selection, { limit: 50 }), 'tickets', REFRESH_MS);
  const counts = useWaitingCounts();
  const departments = namesById(useDepartments().data?.departments);
  const { member } = useSession();
  const isAdmin = useMay('admin');
  const [dialog, setDialog] = useState<'replies' | 'departments'>();
  const list = useRef<HTMLDivElement>(null);
  const searchBox = useRef<HTMLInputElement>(null);
  const typingPause = useRef<ReturnType<typeof setTimeout>>(undefined);

  useEffect(() => {
    lastList.set(address.toString());
    if (searchBox.current !== document.activeElement) searchBox.current!.value = address.get('search') ?? '';
  }, [address]);

  const views = VIEWS.filter(({ value }) => member || value !== 'me');
  const shortcuts: Shortcut[] = [
    ['j', 'Go to the next ticket', () => moveFocus(list.current, 1)],
    ['k', 'Go to the previous ticket', () => moveFocus(list.current, -1)],
    ['Enter', 'Open the ticket'],
    ['/', 'Search', () => searchBox.current?.select()],
    ...views.map(({ value, name }, place): Shortcut => [`${place + 1}`, `Show ${name}`, () => select({ view: value })]),
  ];
  const filter = (name: keyof Selection) => ({
    hideLabel: true,
    value: selection[name],
    onChange: ({ target }: ChangeEvent<HTMLSelectElement>) => select({ [name]: target.value }),
  });
  const tabs = views.map(({ value, name, count }) => [
    value,
    <span key={value} className="flex items-center gap-1.5">
      {name} <WaitingBadge count={counts?.[count]} />
    </span>,
  ]);

  return (
    <Page
      title="Tickets"
      description="Customers who asked for a person."
      actions={
        <>
          <Shortcuts of={shortcuts} />
          <Button onClick={() => setDialog('replies')}>Saved replies</Button>
          {isAdmin && <Button onClick={() => setDialog('departments')}>Departments</Button>}
        </>
      }
    >
      <div role="search" className="grid grid-cols-[7fr_8fr] gap-2 md:grid-cols-4">
        <div className="col-span-2">
          <Tabs
            label="Whose tickets"
            options={Object.fromEntries(tabs)}
            value={view}
            onChange={(to) => select({ view: to })}
          />
        </div>
        <Input
          ref={searchBox}
          label="Search tickets"
          hideLabel
          type="search"
          placeholder="Search by customer, title or words"
          maxLength={200}
          className="col-span-2 self-center"
          onChange={({ target: { value } }) => {
            clearTimeout(typingPause.current);
            typingPause.current = setTimeout(() => select({ search: value.trim() }), TYPING_PAUSE_MS);
          }}
          // Changing the address later would cancel the opening of a ticket.
          onBlur={({ target: { value } }) => {
            clearTimeout(typingPause.current);
            if (value.trim() !== search) select({ search: value.trim() });
          }}
        />
        <Select label="Status" options={STATUSES} {...filter('status')} />
        <Select label="Department" options={{ '': 'Any department', ...departments }} {...filter('department')} />
        <Select label="Priority" options={{ '': 'Any priority', ...LEVELS }} {...filter('priority')} />
        <Select label="Order" options={{ '': 'Newest first', oldest: 'Oldest first' }} {...filter('order')} />
      </div>
      {search && (view || status !== 'any' || department || priority) && (
        <p className="text-sm text-muted">
          The search keeps to the choices above.{' '}
          <button
            type="button"
            className="link"
            onClick={() => select({ view: '', status: 'any', department: '', priority: '' })}
          >
            Search every ticket, open or closed
          </button>
        </p>
      )}
      <div ref={list} className="space-y-5">
        <Loaded from={tickets} empty={<NoTickets {...selection} />}>
          {(rows) => (
            <Rows label="Tickets">
              {rows.map((ticket) => (
                <TicketRow key={ticket.id} ticket={ticket} />
              ))}
            </Rows>
          )}
        </Loaded>
      </div>
      {dialog === 'replies' && <SavedReplies onClose={() => setDialog(undefined)} />}
      {dialog === 'departments' && <Departments onChanged={tickets.mutate} onClose={() => setDialog(undefined)} />}
    </Page>
  );
}
