import { randomBytes } from 'node:crypto';
import { cp, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';

/** Set by `.ci/run`, so that the same tests run on a real Postgres. */
export const POSTGRES_URL = process.env.TEST_DATABASE_URL;

/** Set by `npm test`: an embedded database that is migrated and empty. Copying it is quicker than making one. */
const TEMPLATE = process.env.TEST_DATA_TEMPLATE;

export async function onPostgres(statement) {
  const client = new pg.Client(POSTGRES_URL);
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

/** A new data folder and an empty database, as the settings that name them. */
export async function newPlace({ embedded = false } = {}) {
  const folder = await mkdtemp(join(tmpdir(), 'footnote-test-'));
  const database = POSTGRES_URL && !embedded ? `footnote_test_${randomBytes(6).toString('hex')}` : undefined;
  if (database) await onPostgres(`create database ${database}`);
  else if (TEMPLATE && !embedded) await cp(TEMPLATE, join(folder, 'data'), { recursive: true });
  const { MODEL_CACHE_DIR, HF_ENDPOINT } = process.env;
  return {
    folder,
    settings: {
      MODEL_CACHE_DIR,
      HF_ENDPOINT,
      // Test files run side by side, and a model's idle threads would spin on the others' cores.
      MODEL_THREADS: '1',
      DATA_DIR: join(folder, 'data'),
      DATABASE_URL: database && Object.assign(new URL(POSTGRES_URL), { pathname: database }).href,
    },
    async remove() {
      if (database) await onPostgres(`drop database ${database} with (force)`);
      await rm(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
