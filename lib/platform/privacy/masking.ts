import type { PlatformContext } from '../context.ts';
import { loadSettings } from '../settings/settings.ts';
import { maskSensitive } from './mask.ts';

/** What a customer wrote, as it may be stored or sent to a provider. */
export async function masked(app: PlatformContext, text: string): Promise<string> {
  return maskSensitive(text, { contacts: (await loadSettings(app)).maskContacts });
}
