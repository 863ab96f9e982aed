import { type SQL, sql } from 'drizzle-orm';
import type { Database } from '../types.ts';
import { EXACT_AND_PATIENT, listTables, type Table } from './catalogue.ts';

/** Part of one large value, which the batch of one row after it leaves null. Bytes are in base64. */
export interface Piece {
  column: string;
  piece: string;
}

/** JSON: an array for each column, of its values as Postgres writes them. */
export type Batch = { json: string; rows: number };

const PAGES_AT_ONCE = 128;
const BATCH_BYTES = 2 ** 20;
const PIECE_LENGTH = 3 * 2 ** 20;

type Column = Table['columns'][number];
type Range = { from: string; until: string; isOneLargeRow?: boolean };

const isSliceable = ({ type }: Column): boolean => type === 'bytea' || type === 'text';
const named = ({ name }: { name: string }): SQL => sql`${sql.identifier(name)}`;
const within = (table: Table, { from, until }: Range): SQL =>
  sql`from only ${named(table)} where ctid >= ${from}::tid and ctid < ${until}::tid`;

/** Everything that `work` reads is of one moment. On the embedded database, all else waits meanwhile. */
export function inSnapshot<Result>(
  db: Database,
  work: (tx: Database, tables: Table[]) => Promise<Result>,
): Promise<Result> {
  return db.transaction(
    async (tx) => {
      await tx.execute(EXACT_AND_PATIENT);
      await tx.execute(sql`set local enable_seqscan = off; set local max_parallel_workers_per_gather = 0`);
      // Keeps out whatever would move rows to other pages, such as VACUUM FULL. Writes go on.
      await tx.execute(sql`lock ${sql.join((await listTables(tx)).map(named), sql`, `)} in access share mode`);
      return work(tx, await listTables(tx));
    },
    { isolationLevel: 'repeatable read', accessMode: 'read only' },
  );
}

/** A table in parts of a bounded size, however many rows it has and however large they are. */
export async function* readTable(tx: Database, table: Table): AsyncGenerator<Piece | Batch> {
  for (let page = 0; page < table.pages; page += PAGES_AT_ONCE) {
    const pages: Range = { from: `(${page},0)`, until: `(${page + PAGES_AT_ONCE},0)` };
    for (const range of table.hasLargeValues ? await splitBySize(tx, table, pages) : [pages]) {
      const sliced = range.isOneLargeRow ? table.columns.filter(isSliceable) : [];
      for (const column of sliced) yield* readPieces(tx, column, within(table, range));
      const values = table.columns.map((column) =>
        sliced.includes(column) ? sql`array_agg(null::text)` : sql`array_agg(${named(column)}::text)`,
      );
      const { rows } = await tx.execute<Batch>(sql`
        select json_build_array(${sql.join(values, sql`, `)})::text as json, count(*)::int as rows
        ${within(table, range)}`);
      if (rows[0]!.rows > 0) yield rows[0]!;
    }
  }
}

/** Sizes are read from the values' headers, without loading them. */
async function splitBySize(tx: Database, table: Table, pages: Range): Promise<Range[]> {
  const sizes = table.columns.map(
    (column) => sql`coalesce(${isSliceable(column) ? sql`octet_length` : sql`pg_column_size`}(${named(column)}), 0)`,
  );
  const { rows } = await tx.execute<{ place: string; size: number }>(
    sql`select ctid as place, ${sql.join(sizes, sql` + `)} as size ${within(table, pages)} order by ctid`,
  );
  const ranges: Range[] = [];
  let bytes = Infinity;
  for (const { place, size } of rows) {
    if ((bytes += size) <= BATCH_BYTES) continue;
    if (ranges.length > 0) ranges.at(-1)!.until = place;
    ranges.push({ from: place, until: pages.until, isOneLargeRow: size > BATCH_BYTES });
    bytes = size;
  }
  return ranges;
}

async function* readPieces(tx: Database, column: Column, fromRow: SQL): AsyncGenerator<Piece> {
  for (let start = 1; ; start += PIECE_LENGTH) {
    const { rows } = await tx.execute<{ piece: string | null; length: number }>(sql`
      select ${column.type === 'bytea' ? sql`encode(part, 'base64')` : sql`part`} as piece, length(part)
      from (select substr(${named(column)}, ${start}::int, ${PIECE_LENGTH}::int) as part ${fromRow} offset 0) sliced`);
    const { piece, length } = rows[0]!;
    if (piece !== null) yield { column: column.name, piece };
    if (piece === null || length < PIECE_LENGTH) return;
  }
}
