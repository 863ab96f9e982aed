import { z } from 'zod';
import { readQuery } from './input.ts';
import { paging } from './schemas.ts';

const byIdSchema = z.object({
  ...paging,
  cursor: z.guid({ error: 'must be the `next` of the previous page' }).optional(),
});

/** A page of a list whose cursor is the last id, as `{[name]: rows, next}`. */
export async function pageById(
  request: Request,
  name: string,
  list: (limit: number, after?: string) => Promise<{ id: string }[]>,
): Promise<Response> {
  const { limit, cursor } = readQuery(request, byIdSchema);
  const rows = await list(limit + 1, cursor);
  return Response.json({ [name]: rows.slice(0, limit), next: rows.length > limit ? rows[limit - 1]!.id : null });
}
