import type { SWRResponse } from 'swr';
import type { WaitingCounts } from '@/db/queries/ticket-list.ts';
import type { Department } from '@/lib/helpdesk/index.ts';
import { useApi } from '../api.ts';
import { useMay } from '../session.ts';

export const REFRESH_MS = 4000;
export const COUNTS_PATH = '/api/tickets/counts';
export const DEPARTMENTS_PATH = '/api/tickets/departments';

/** Undefined while it loads, and for a role that has no tickets. */
export const useWaitingCounts = (): WaitingCounts | undefined =>
  useApi<WaitingCounts>(useMay('tickets') ? COUNTS_PATH : null, { refreshInterval: REFRESH_MS }).data;

export const useDepartments = (): SWRResponse<{ departments: Department[] }, unknown> =>
  useApi<{ departments: Department[] }>(DEPARTMENTS_PATH);
