import { FootnoteError } from '../lib/common/errors.ts';
import { openFootnote } from '../lib/runtime/open.ts';
import { parseConfig } from '../lib/runtime/parse-config.ts';
import { startWorker } from '../lib/runtime/worker.ts';
import { showProgress } from './progress.ts';
import { untilStopped } from './signals.ts';

export async function run(): Promise<void> {
  const config = parseConfig(process.env);
  if (!config.DATABASE_URL) {
    throw new FootnoteError(
      'setup',
      'A separate worker needs DATABASE_URL. With the embedded database, the web process runs the jobs.',
    );
  }
  const app = await openFootnote(config, showProgress());
  try {
    await startWorker(app);
    const stopped = untilStopped();
    console.log('The worker is waiting for jobs.');
    await stopped;
  } finally {
    await app.close();
  }
}
