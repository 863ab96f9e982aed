import { open, rm } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { listAppliedMigrations, listSequences, type Table } from '../../../db/backup/catalogue.ts';
import { inSnapshot, readTable } from '../../../db/backup/dump.ts';
import type { Database } from '../../../db/types.ts';
import manifest from '../../../package.json' with { type: 'json' };
import { FootnoteError } from '../../common/errors.ts';
import type { Footnote } from '../footnote.ts';
import { compressor, FORMAT, type Header, withChecksum } from './backup-format.ts';
import { saveFile, unfinishedIn } from './save-file.ts';
import { packSecrets } from './secrets.ts';

/** A backup needs no model. */
export type Install = Pick<Footnote, 'config' | 'db' | 'now'>;

/** Tables whose rows are only a shortcut, and come back by themselves. */
export const CACHE_TABLES = ['reusable_answers'];

/** Writes the whole install, as it is at one moment, to one file. */
export async function writeBackup({ config, db, now }: Install, path: string): Promise<Header> {
  const migrations = await listAppliedMigrations(db);
  if (migrations.length === 0)
    throw new FootnoteError('setup', 'Footnote has never used this database. Check DATABASE_URL or DATA_DIR.');
  const secrets = await packSecrets(config);
  return saveFile(path, (file) =>
    inSnapshot(db, async (tx, tables) => {
      const header: Header = {
        footnoteBackup: FORMAT,
        release: manifest.version,
        madeAt: now().toISOString(),
        migrations: await listAppliedMigrations(tx),
        sequences: await listSequences(tx),
        ...secrets,
      };
      await pipeline(withChecksum(linesOf(tx, header, tables)), compressor(), file);
      return header;
    }),
  );
}

async function* linesOf(tx: Database, header: Header, tables: Table[]): AsyncGenerator<string> {
  yield JSON.stringify(header);
  for (const table of tables) {
    yield JSON.stringify({ table: table.name, columns: table.columns.map(({ name }) => name) });
    if (CACHE_TABLES.includes(table.name)) continue;
    for await (const part of readTable(tx, table)) yield 'json' in part ? part.json : JSON.stringify(part);
  }
}

/** A backup to send. It is written to disk first, so that a slow reader does not hold the database. */
export async function spoolBackup(install: Install): Promise<{ bytes: number; stream: Readable }> {
  const path = unfinishedIn(install.config.DATA_DIR);
  await writeBackup(install, path);
  // With its name gone, the file lasts only until the stream closes.
  const file = await open(path).finally(() => rm(path));
  return { bytes: (await file.stat()).size, stream: file.createReadStream() };
}
