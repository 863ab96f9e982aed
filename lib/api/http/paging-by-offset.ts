/** For a ranked list, whose cursor is how many rows came before. */
export async function readRankedPage<Row>(
  { limit, cursor = 0 }: { limit: number; cursor?: number },
  list: (limit: number, offset: number) => Promise<Row[]>,
): Promise<{ rows: Row[]; next: string | null }> {
  const rows = await list(limit + 1, cursor);
  return { rows: rows.slice(0, limit), next: rows.length > limit ? String(cursor + limit) : null };
}
