import type { Footnote } from '../../runtime/footnote.ts';
import { type Edge, parseInstant } from './dates.ts';
import { loadSettings } from './settings.ts';

/** Reads a caller's date, if one was given, in the company's time zone. */
export async function readInstant(
  app: Footnote,
  field: string,
  value: string | undefined,
  edge: Edge,
): Promise<Date | undefined> {
  return value ? parseInstant(field, value, (await loadSettings(app)).timeZone, edge) : undefined;
}
