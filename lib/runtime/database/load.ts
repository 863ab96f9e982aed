import { listSequences, listTables, type Table } from '../../../db/backup/catalogue.ts';
import type { Piece } from '../../../db/backup/dump.ts';
import { insertBatch, setSequence, withBareTables } from '../../../db/backup/load.ts';
import { migrateUpTo } from '../../../db/backup/schema.ts';
import { buildVectorIndexes } from '../../../db/queries/embeddings.ts';
import type { Database } from '../../../db/types.ts';
import { FootnoteError } from '../../common/errors.ts';
import type { OnProgress } from '../../common/progress.ts';
import { entrySchema, type Header, readLines } from './backup-format.ts';

export interface Source {
  path: string;
  header: Header;
  onProgress?: OnProgress;
}

export interface Loaded {
  /** How many rows each table got. */
  rows: Record<string, number>;
  /** Tables of another program that shared the database. */
  leftOut: string[];
}

/** Builds the schema that the backup was made at, fills it, and then migrates it as an upgrade would. */
export async function loadBackup(tx: Database, source: Source): Promise<Loaded> {
  const othersTables = (await listTables(tx)).map(({ name }) => name);
  const othersSequences = await listSequences(tx);
  await migrateUpTo(tx, source.header.migrations.length);
  const tables = (await listTables(tx)).filter(({ name }) => !othersTables.includes(name));

  const loaded: Loaded = { rows: {}, leftOut: [] };
  await withBareTables(tx, tables, async () => {
    source.onProgress?.({ label: 'Loading the rows' });
    await loadRows(tx, source.path, tables, loaded);
    source.onProgress?.({ label: 'Building the indexes' });
  });
  for (const name of Object.keys(await listSequences(tx))) {
    const last = source.header.sequences[name];
    if (last && !(name in othersSequences)) await setSequence(tx, name, last);
  }
  await migrateUpTo(tx);
  await buildVectorIndexes(tx);
  return loaded;
}

async function loadRows(tx: Database, path: string, tables: Table[], loaded: Loaded): Promise<void> {
  const mismatch = (name: string): FootnoteError =>
    new FootnoteError('corrupt', `The table ${name} in the backup is not as Footnote's migrations make it.`);
  let table: Table | undefined;
  let pieces: Piece[] = [];
  let isHeader = true;
  for await (const line of readLines(path)) {
    const entry = isHeader ? undefined : entrySchema.parse(JSON.parse(line.toString()));
    isHeader = false;
    if (!entry) continue;
    if (Array.isArray(entry)) {
      if (table) await insertBatch(tx, table, entry, pieces);
      if (table) loaded.rows[table.name]! += entry[0]!.length;
      pieces = [];
    } else if ('piece' in entry) {
      pieces.push(entry);
    } else {
      table = tables.find(({ name }) => name === entry.table);
      if (!table) loaded.leftOut.push(entry.table);
      else if (table.columns.map(({ name }) => name).join() === entry.columns.join()) loaded.rows[table.name] = 0;
      else throw mismatch(table.name);
    }
  }
  const missing = tables.find(({ name }) => !(name in loaded.rows));
  if (missing) throw mismatch(missing.name);
}
