import type { SWRResponse } from 'swr';
import type { SecretName, Settings, SettingsChanges } from '@/lib/platform/index.ts';
import { api, useApi } from '../api.ts';

export type ShownSettings = Settings & { secrets: SecretName[] };

export interface SettingsProps {
  settings: ShownSettings;
  save(changes: SettingsChanges): Promise<unknown>;
}

const PATH = '/api/settings';

export function useSettings(): { stored: SWRResponse<ShownSettings, unknown>; save: SettingsProps['save'] } {
  const stored = useApi<ShownSettings>(PATH, { revalidateOnFocus: false });
  return {
    stored,
    save: async (changes) => stored.mutate(await api<ShownSettings>('PATCH', PATH, changes), { revalidate: false }),
  };
}

export const linesOf = (text = ''): string[] =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);

/** For text that is optional: what was left blank goes back to its default. */
export function setOrReset(values: Partial<Record<keyof Settings, string>>): SettingsChanges {
  const [given, blank] = [true, false].map((wanted) =>
    Object.entries(values).filter(([, value]) => Boolean(value) === wanted),
  );
  return { ...Object.fromEntries(given!), reset: blank!.map(([name]) => name as keyof Settings) };
}

/** 192 random bits, as Base64. */
export const newSecret = (): string => btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(24))));
