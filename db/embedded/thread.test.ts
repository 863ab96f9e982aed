import { afterAll, beforeAll, expect, test } from 'vitest';
import { newPlace } from '../../test/support/place.ts';
import { openDatabase } from '../database.ts';
import { isDatabaseAway } from '../errors.ts';

let place, connection;
beforeAll(async () => {
  place = await newPlace({ embedded: true });
  connection = await openDatabase({ folder: place.settings.DATA_DIR }, () => {});
});
afterAll(async () => {
  await connection.close();
  await place.remove();
});
const valueOf = async (text, values) => Object.values((await connection.query(text, values)).rows[0])[0];

test('makes checkpoints while it runs, so that its log does not grow for ever', async () => {
  const replayStart = () => valueOf('select redo_lsn from pg_control_checkpoint()');
  const before = await replayStart();
  await valueOf("select pg_logical_emit_message(true, 'test', $1::bytea)", [Buffer.alloc(33 * 2 ** 20)]);
  expect(await replayStart()).not.toBe(before);
});
