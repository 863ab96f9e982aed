import { sql } from 'drizzle-orm';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { z } from 'zod';
import { openDatabase } from '../../../db/database.ts';
import { listAuditEntries } from '../../../db/queries/audit.ts';
import { listJobs } from '../../../db/queries/jobs.ts';
import { filterCondition } from '../../../db/queries/metadata-filter.ts';
import { listTickets } from '../../../db/queries/ticket-list.ts';
import { conversations } from '../../../db/schema/conversations.ts';
import { resultOrRefusal, runs, soup } from '../../../test/support/fuzz.ts';
import { newPlace } from '../../../test/support/place.ts';
import { pageOfDocuments } from '../../helpdesk/reports/documents.ts';
import { parseFilter } from '../../knowledge/search/filter.ts';
import { pageOfConversations } from '../../helpdesk/conversations/conversation-list.ts';
import { parseInstant } from '../../platform/settings/dates.ts';
import { validate } from './input.ts';
import { pageById, pageByNumber } from './paging.ts';
import { parseConfig } from '../../runtime/parse-config.ts';

// What a caller writes and we parse must either be refused, or be something that the database accepts.
let place, connection, app;
beforeAll(async () => {
  place = await newPlace();
  const { DATABASE_URL: url, DATA_DIR: folder } = place.settings;
  connection = await openDatabase(url ? { url } : { folder }, () => {});
  app = { db: connection.db, now: () => new Date(), config: parseConfig({}) };
});
afterAll(async () => {
  await connection.close();
  await place.remove();
});

test('a filter is true or false of any metadata, and its negation is the opposite', async () => {
  const quoted = soup(['a', 'b', '.', '"', '\\', '{', '}', ',', 'NULL', '$1', '%', "'", '\\u0000', '-1'], 5).map(
    (text) => `'${text.replace(/['\\]/g, '\\$&')}'`,
  );
  const number = fc.oneof(fc.double().map(String), fc.constantFrom('1e308', '1e-400', '-0', '007', '9'.repeat(400)));
  const value = fc.oneof(quoted, number, fc.constantFrom('true', 'NULL'));
  const key = fc.oneof(quoted, fc.constantFrom('a', 'b.0', 'b.-1', 'c.a', 'c..a', 'b.99999999999', 'é'));
  const single = fc.oneof(
    fc.tuple(key, fc.constantFrom('==', '!=', '<', '>='), value).map((parts) => parts.join(' ')),
    fc.tuple(key, fc.array(value, { maxLength: 3 })).map(([name, values]) => `${name} not in [${values}]`),
  );
  const expression = fc.tuple(fc.array(single, { minLength: 1, maxLength: 3 }), fc.constantFrom(' && ', ' or not '));
  const metadata = sql`'{"a": "a", "b": [1, "b", null], "c": {"a": 2.5}, "": true}'::jsonb`;
  await fc.assert(
    fc.asyncProperty(expression, async ([tests, joiner]) => {
      const filter = await resultOrRefusal(() => parseFilter(tests.join(joiner)));
      if (!filter) return;
      const [holds, fails] = [filter, { kind: 'not', operand: filter }].map((one) => filterCondition(one, metadata));
      const { rows } = await app.db.execute(sql`select ${holds} <> ${fails} as differ`);
      expect(rows).toEqual([{ differ: true }]);
    }),
    runs(150),
  );
});

test('a date that is accepted can be stored, and read back as the same instant', async () => {
  const written = fc.tuple(
    fc.constantFrom('2027', '9999', '1000', '1582', '1883', '0000', '+012345'),
    fc.constantFrom('-01-01', '-12-31', '-02-29', '-03-28', '-10-10', '-W01-1', '-366'),
    fc.oneof(
      fc.constantFrom('', 'T24:00', 'T23:59:60', 'T00:00+23:59', 'T23:59:59.9999-23:59', 'T02:30', 'T00:00-99:99'),
      soup(['T', '00', '23', ':', '.', 'Z', '+', '-', '[Asia/Tokyo]', '[', ']'], 8),
    ),
  );
  const zone = fc.constantFrom('UTC', 'Europe/Amsterdam', 'Pacific/Kiritimati', 'America/Los_Angeles');
  await fc.assert(
    fc.asyncProperty(written, zone, fc.constantFrom('first', 'last', 'after'), async (parts, zone, edge) => {
      const date = await resultOrRefusal(() => parseInstant('asOf', parts.join(''), zone, edge));
      if (!date) return;
      const row = { id: crypto.randomUUID(), createdAt: date, updatedAt: date };
      expect(await app.db.insert(conversations).values(row).returning()).toMatchObject([row]);
    }),
    runs(200),
  );
});

test('any cursor gives a page or a refusal', async () => {
  const digits = fc.stringMatching(/^\d{1,20}$/, { size: 'max' });
  const cursor = fc.oneof(
    digits,
    fc.uuid(),
    fc.tuple(digits, fc.uuid()).map((parts) => parts.join('_')),
    soup(['a', '_', '1', '-'], 6).chain((text) => fc.constantFrom(text, Buffer.from(text).toString('base64url'))),
  );
  const read = (shape, cursor) => validate(z.object(shape), { cursor }).cursor;
  await fc.assert(
    fc.asyncProperty(cursor, async (cursor) => {
      const lists = [
        async () => (await pageOfDocuments(app, { limit: 1, cursor, includeWithdrawn: true })).documents,
        async () => (await pageOfConversations(app, { limit: 1, cursor })).conversations,
        () => listJobs(app.db, 1, read(pageById, cursor)),
        () => listAuditEntries(app.db, 1, read(pageByNumber, cursor)),
        () => listTickets(app.db, {}, 1, read(pageByNumber, cursor)),
      ];
      for (const list of lists) expect(((await resultOrRefusal(list)) ?? []).length).toBeLessThanOrEqual(1);
    }),
    runs(40),
  );
});
