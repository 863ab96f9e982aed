import { messageOf } from '../../common/errors.ts';
import { createLocalModels } from '../../models/local/local-models.ts';
import type { Config } from '../../platform/config/config.ts';
import { connectAsItIs, hasDatabase } from '../database/connect.ts';
import type { Diagnosis } from './check-result.ts';
import { diagnose } from './doctor.ts';

/** Checks an install without starting it, which would migrate the database and download models. */
export async function diagnoseInstall(config: Config): Promise<Diagnosis> {
  const opened = hasDatabase(config)
    ? await connectAsItIs(config).catch(messageOf)
    : `There is no database in ${config.DATA_DIR}. Start Footnote, or correct DATA_DIR.`;
  const store = { cacheDir: config.MODEL_CACHE_DIR, endpoint: config.HF_ENDPOINT };
  const models = createLocalModels(store, config.MODEL_THREADS);
  try {
    const database = typeof opened === 'string' ? { unopened: opened } : { db: opened.db };
    return await diagnose({ config, now: () => new Date(), models, ...database });
  } finally {
    models.stop();
    if (typeof opened !== 'string') await opened.close();
  }
}
