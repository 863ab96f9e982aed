import { execFile } from 'node:child_process';
import { chown, mkdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';

const { TEST_POSTGRES_BIN: BIN, TEST_POSTGRES_DATA: DATA } = process.env;

export const NO_CONTROL = BIN && DATA ? undefined : 'TEST_POSTGRES_BIN and TEST_POSTGRES_DATA are not set';

/** A Postgres that only this scenario uses, so that stopping it disturbs no other test. It opens no port. */
export async function startOwnPostgres({ defer }, parent) {
  // Postgres refuses to run as root, so it runs as whoever owns the shared one.
  const { uid, gid } = await stat(DATA);
  const folder = join(parent, 'pg');
  await mkdir(folder);
  await chown(folder, uid, gid);
  const run = (program, ...args) => promisify(execFile)(join(BIN, program), args, { uid, gid, cwd: folder });
  await run(
    'initdb',
    '--auth=trust',
    '--encoding=utf8',
    '--no-sync',
    '--wal-segsize=1',
    '-U',
    'postgres',
    '-D',
    'data',
  );
  const control = (...args) => run('pg_ctl', '-D', 'data', '-w', '-t', '180', ...args);
  const postgres = {
    url: `postgres://postgres@localhost/postgres?host=${folder}`,
    start: () => control('-o', `-h "" -k ${folder}`, '-l', 'log', 'start'),
    stop: (mode) => control('-m', mode, 'stop'),
    isRunning: () => control('status').then(Boolean, () => false),
  };
  await postgres.start();
  defer(async () => (await postgres.isRunning()) && postgres.stop('immediate'));
  return postgres;
}
