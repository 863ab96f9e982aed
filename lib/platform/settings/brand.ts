import type { PlatformContext } from '../context.ts';
import type { Settings } from './fields.ts';
import { logoPath } from './logo.ts';
import { loadSettings } from './settings.ts';

/** The settings that anyone may see. */
export interface Brand extends Pick<Settings, 'companyName' | 'colour' | 'greeting' | 'rememberCustomers'> {
  logo: string | null;
}

export async function loadBrand(app: PlatformContext): Promise<Brand> {
  const { companyName, colour, greeting, rememberCustomers } = await loadSettings(app);
  return { companyName, colour, greeting, rememberCustomers, logo: await logoPath(app) };
}
