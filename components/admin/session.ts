import { createContext, use } from 'react';
import type { Right } from '@/db/schema/access.ts';
import type { Brand, Caller } from '@/lib/platform/index.ts';

export interface Session extends Caller {
  timeZone: string;
}

export const SESSION_PATH = '/api/session';
export const SessionContext = createContext<Session | undefined>(undefined);

export const BrandContext = createContext<Brand | undefined>(undefined);

export const useSession = (): Session => use(SessionContext)!;

/** For hiding what would be refused. The routes do the refusing. */
export const useMay = (right: Right): boolean => useSession().scopes.includes(right);
