import type { PlatformContext } from '../context.ts';
import { type Edge, parseInstant } from './dates.ts';
import { loadSettings } from './settings.ts';

/** Reads a caller's date, if one was given, in the company's time zone. */
export async function readInstant(
  app: PlatformContext,
  field: string,
  value: string | undefined,
  edge: Edge,
): Promise<Date | undefined> {
  return value ? parseInstant(field, value, (await loadSettings(app)).timeZone, edge) : undefined;
}
