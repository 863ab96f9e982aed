import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { FootnoteError } from '../lib/common/errors.ts';
import { restoreBackup } from '../lib/runtime/database/restore.ts';
import { parseConfig } from '../lib/runtime/parse-config.ts';
import { showProgress } from './progress.ts';
import { oneLine } from './terminal.ts';

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    options: { replace: { type: 'boolean' } },
    allowPositionals: true,
  });
  if (positionals.length !== 1) throw new FootnoteError('setup', 'Usage: footnote restore FILE [--replace]');
  const options = { replace: values.replace, onProgress: showProgress() };
  const { header, rows, notes } = await restoreBackup(parseConfig(process.env), resolve(positionals[0]!), options);
  console.log(
    `Restored the backup of ${header.madeAt}, made by Footnote ${header.release}. ` +
      `Documents: ${rows.documents}. Conversations: ${rows.conversations}.`,
  );
  for (const note of notes) console.log(oneLine(note));
}
