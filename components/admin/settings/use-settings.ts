import type { SWRResponse } from 'swr';
import type { SettingsChanges, ShownSettings } from '@/lib/platform/index.ts';
import { api, useApi } from '../api.ts';

const PATH = '/api/settings';

export interface StoredSettings {
  stored: SWRResponse<ShownSettings, unknown>;
  /** Saves at once. What is typed into a field goes through `SettingsForm` instead. */
  save(changes: SettingsChanges): Promise<ShownSettings>;
}

export function useSettings(): StoredSettings {
  const stored = useApi<ShownSettings>(PATH);
  return {
    stored,
    async save(changes) {
      const saved = await api<ShownSettings>('PATCH', PATH, changes);
      await stored.mutate(saved, { revalidate: false });
      return saved;
    },
  };
}

/** 192 random bits, as Base64. */
export const newSecret = (): string => btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(24))));
