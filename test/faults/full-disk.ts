import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { rm, statfs, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { bodyOf, until } from './client.ts';
import { assertSound } from './invariants.ts';
import { newLedger } from './ledger.ts';
import { QUESTION } from './mock.ts';
import { NO_CONTROL, startOwnPostgres } from './own-postgres.ts';
import { newSite } from './site.ts';

const DISK_MB = 200;
const MAX_WRITES = 200;

/** Takes all of the disk but `spare` bytes. */
async function fill(disk, spare = 0) {
  const { bavail, bsize } = await statfs(disk);
  await writeFile(join(disk, 'filler'), Buffer.alloc(bavail * bsize - spare), { flag: 'a' }).catch((error) =>
    assert.equal(error.code, 'ENOSPC'),
  );
}

const assertDiskFull = ({ status, body }) =>
  assert.deepEqual([status, body?.code], [507, 'disk_full'], `Got ${status}: ${JSON.stringify(body)}`);

export async function fullDisk(run) {
  const isEmbedded = run.database === 'embedded';
  if (!isEmbedded && NO_CONTROL) return { skipped: NO_CONTROL };
  const disk = await run.newFolder();
  const mounted = spawnSync('mount', ['-t', 'tmpfs', '-o', `size=${DISK_MB}m`, 'tmpfs', disk], { encoding: 'utf8' });
  if (mounted.status !== 0) return { skipped: `a tmpfs cannot be mounted here (${mounted.stderr?.trim()})` };
  run.defer(() => execFileSync('umount', ['-l', disk]));

  const postgres = isEmbedded ? undefined : await startOwnPostgres(run, disk);
  const site = await newSite(run, postgres ? { DATABASE_URL: postgres.url } : { DATA_DIR: join(disk, 'data') });
  await site.start();
  const [{ client }, ledger] = [site, newLedger()];
  const work = [
    () => ledger.put(client, 'upload'),
    () => ledger.put(client, 'text'),
    () => ledger.ask(client, QUESTION),
  ];
  for (const send of work) bodyOf(await send());

  if (isEmbedded) {
    await fill(disk, 30 * 2 ** 20);
    assertDiskFull(await ledger.put(client, 'upload'));
    bodyOf(await ledger.ask(client, QUESTION));
  }

  // First a table cannot grow, which fails one statement.
  await fill(disk);
  let reply;
  for (let sent = 0; sent < MAX_WRITES; sent++) if ((reply = await ledger.put(client, 'text')).status !== 200) break;
  assertDiskFull(reply);

  // Then the log cannot, which stops Postgres.
  await exhaustLog(site, disk);
  for (const send of work.slice(1)) {
    const { status, body } = await send();
    assert.ok([200, 503, 507].includes(status), `Got ${status}: ${JSON.stringify(body)}`);
  }

  await rm(join(disk, 'filler'));
  // A real Postgres that cannot recover shuts down, and is its operator's to start.
  await until('the database is back', async () => {
    if (postgres && !(await postgres.isRunning())) await postgres.start();
    return (await client.send('GET', '/api/health')).status === 200;
  });
  for (const send of work) bodyOf(await send());
  await ledger.settle(client, /^disk_full/);
  assert.deepEqual(
    await site.stop(),
    site.roles.map(() => 0),
  );
  await assertSound(site.settings);
  return `507 disk_full from a table and from the log; nothing lost; the same processes carried on`;
}

/**
 * Keeps storing a large value, on a disk with room for its pages and none for another file of the log.
 * Every write is refused with 507, or with 503 while a real Postgres tries to recover.
 */
async function exhaustLog(site, disk) {
  const logFileBytes = (site.settings.DATABASE_URL ? 1 : 16) * 2 ** 20;
  const padding = () => randomBytes(logFileBytes / 4).toString('base64');
  for (let sent = 0; sent < MAX_WRITES; sent++) {
    await rm(join(disk, 'filler'));
    await fill(disk, 0.9 * logFileBytes);
    const reply = await site.client.ingest('padded.md', `Padded.\n\n<!-- ${padding()} -->`);
    if (/pg_wal/.test(site.web.output) || reply.status === 503) return;
    if (reply.status !== 200) assertDiskFull(reply);
  }
  assert.fail('The log never ran out of room.');
}
