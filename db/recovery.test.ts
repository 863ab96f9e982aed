import pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { newPlace } from '../test/support/place.ts';
import { startEmbeddedPostgres } from './embedded/start.ts';
import { isDatabaseAway } from './errors.ts';
import { databaseOn } from './transactions.ts';

let place, embedded, pool, db;
beforeAll(async () => {
  place = await newPlace({ embedded: true });
  embedded = await startEmbeddedPostgres(place.settings.DATA_DIR);
  pool = new pg.Pool(embedded.poolConfig).on('connect', (client) => client.on('error', () => {}));
  db = databaseOn(pool);
});
afterAll(async () => {
  await pool.end();
  await embedded.stop();
  await place.remove();
});
const cut = (client) => client.connection.stream.destroy();

test('a connection that is lost as a transaction begins goes back to the pool', async () => {
  pool.once('acquire', cut);
  await expect(db.transaction(async () => {})).rejects.toSatisfy(isDatabaseAway);
  expect(pool.totalCount).toBe(0);
  expect((await db.execute('select 1 as one')).rows).toEqual([{ one: 1 }]);
});

test('a transaction that cannot be rolled back fails with its own error, and leaves nothing', async () => {
  const [client, cause] = [new Promise((resolve) => pool.once('acquire', resolve)), new Error('The disk is full.')];
  const failing = db.transaction(async (tx) => {
    await tx.execute('create table half (id int)');
    cut(await client);
    throw cause;
  });
  await expect(failing).rejects.toBe(cause);
  expect((await db.execute("select to_regclass('half') as found")).rows).toEqual([{ found: null }]);
});

test('a new connection never finds itself in the transaction of one whose end is not yet known', async () => {
  const earlier = await pool.connect();
  await earlier.query('begin; create table unfinished (id int)');
  const later = new pg.Client(embedded.poolConfig);
  await later.connect();
  const { rows } = await later.query("select to_regclass('unfinished') as found");
  earlier.release(true);
  await later.end();
  expect(rows).toEqual([{ found: null }]);
});

test('the embedded database makes checkpoints while it runs, so that its log does not grow for ever', async () => {
  const replayStart = async () => (await pool.query('select redo_lsn from pg_control_checkpoint()')).rows[0].redo_lsn;
  const before = await replayStart();
  await pool.query("select pg_logical_emit_message(true, 'test', $1::bytea)", [Buffer.alloc(33 * 2 ** 20)]);
  expect(await replayStart()).not.toBe(before);
});
