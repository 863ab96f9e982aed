import { stripVTControlCharacters } from 'node:util';

/** Drops the padding and terminal colour codes that exports leave, and mends what Postgres could not store. */
export function withoutDebris(text: string): string {
  return stripVTControlCharacters(text).replaceAll('\0', '').toWellFormed();
}
