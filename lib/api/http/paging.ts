import { z } from 'zod';
import { count } from './schemas.ts';

const NOT_A_CURSOR = 'must be the `next` of the previous page';

export const limit = count(1000).default(100);

/** The query of a list whose cursor is the last row's id. */
export const pageById = { limit, cursor: z.guid({ error: NOT_A_CURSOR }).optional() };

export const pageByNumber = {
  limit,
  cursor: z
    .string()
    .regex(/^\d{1,15}$/, NOT_A_CURSOR)
    .transform(Number)
    .optional(),
};

export const next = z.string().nullable().describe('The `cursor` of the next page. Null on the last.');

/** Asks for one row more than the page holds, to learn whether another page follows. */
export async function readPage<Row extends { id: string | number }>(
  size: number,
  list: (limit: number) => Promise<Row[]>,
): Promise<{ rows: Row[]; next: string | null }> {
  const rows = await list(size + 1);
  return { rows: rows.slice(0, size), next: rows.length > size ? String(rows[size - 1]!.id) : null };
}
