import type { ListedTicket } from '@/lib/helpdesk/index.ts';
import { storedValue } from '../../browser-storage.ts';
import { api, withQuery } from '../api.ts';
import { fieldsOf, type Level, LEVELS } from './labels.tsx';

export const LIST_PATH = '/admin/tickets';

export const STATUSES = { '': 'Open', waiting: 'Needs a reply', closed: 'Closed', any: 'Open or closed' };
const STATUS_QUERIES: Record<string, object> = {
  waiting: { state: 'open', awaitsReply: true },
  closed: { state: 'closed' },
  any: {},
};

const FILTERS = ['view', 'status', 'department', 'priority', 'order', 'search'] as const;

/** What the list shows, as its address has it. Each is empty until it is chosen. */
export type Selection = Record<(typeof FILTERS)[number], string>;

export const selectionIn = (address: Pick<URLSearchParams, 'get'>): Selection =>
  Object.fromEntries(FILTERS.map((name) => [name, address.get(name) ?? ''])) as Selection;

export function listingOf({ view, status, department, priority, order, search }: Selection, more: object): string {
  return withQuery('/api/tickets', {
    assignee: view,
    ...(STATUS_QUERIES[status] ?? { state: 'open' }),
    departmentId: department,
    ...(priority in LEVELS && fieldsOf(priority as Level)),
    order,
    search,
    ...more,
  });
}

/** The query of the list that the agent last had open, which a ticket's page goes back to and steps through. */
export const lastList = storedValue('sessionStorage', 'footnote.ticket-list');

const lastSelection = (): Selection => selectionIn(new URLSearchParams(lastList.get() ?? ''));

export const lastListPath = (): string => withQuery(LIST_PATH, lastSelection());

/** The ticket below or above this number in that list. It need not be in the list itself any more. */
export async function neighbourOf(number: number, step: 'next' | 'previous'): Promise<string | undefined> {
  const selection = lastSelection();
  const order = (selection.order === 'oldest') === (step === 'next') ? 'oldest' : 'newest';
  const path = listingOf(selection, { order, cursor: number, limit: 1 });
  return (await api<{ tickets: ListedTicket[] }>('GET', path)).tickets[0]?.id;
}
