import { createHash, randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { zstdCompressSync, zstdDecompressSync } from 'node:zlib';
import { sql } from 'drizzle-orm';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { rowsOf } from '../../../test/support/app.ts';
import { newPlace, onPostgres, POSTGRES_URL } from '../../../test/support/place.ts';
import { connect, connectAsItIs } from './connect.ts';
import { checkHealth } from '../health.ts';
import { PACKAGE_ROOT } from '../../platform/config/paths.ts';
import { CACHE_TABLES, spoolBackup, writeBackup } from './backup.ts';
import { backUpIfDue } from './daily-backup.ts';
import { verifyBackup } from './backup-format.ts';
import { restoreBackup } from './restore.ts';
import { adviseOnSecrets } from './secrets.ts';
import { parseConfig } from '../parse-config.ts';

const FIXTURE = join(PACKAGE_ROOT, 'test', 'fixtures', 'release-0.1.0.backup');
const needingPostgres = (name) => (POSTGRES_URL ? name : `${name} (skipped: TEST_DATABASE_URL is not set)`);

const open = async (config) => ({ config, now: () => new Date(), ...(await connectAsItIs(config)) });

async function anotherPlace(options) {
  const place = await newPlace(options);
  onTestFinished(place.remove);
  return parseConfig(place.settings);
}

/** Every row, index, constraint, trigger and sequence, read without the backup's own code. */
async function contentsOf(install) {
  await rowsOf(install, "set timezone = 'UTC'");
  const contents = {};
  for (const { tablename } of await rowsOf(install, "select tablename from pg_tables where schemaname = 'public'")) {
    if (CACHE_TABLES.includes(tablename)) continue;
    const rows = await rowsOf(install, `select md5(t::text) as row from "${tablename}" t`);
    contents[tablename] = rows.map(({ row }) => row).sort();
  }
  const parts = await rowsOf(
    install,
    `select indexname::text as part from pg_indexes where schemaname = 'public'
     union all select conname || convalidated from pg_constraint where connamespace = 'public'::regnamespace and contype <> 'n'
     union all select tgname || tgenabled::text from pg_trigger where not tgisinternal
     union all select sequencename || ' ' || coalesce(last_value, 0) from pg_sequences where schemaname = 'public'`,
  );
  return { ...contents, parts: parts.map(({ part }) => part).sort() };
}

async function contentsAt(config) {
  const install = await open(config);
  return contentsOf(install).finally(install.close);
}

let place, source, file, contents;

/** The backup with its lines changed, under a checksum that fits. */
async function altered(change) {
  const lines = zstdDecompressSync(await readFile(FIXTURE))
    .toString()
    .replace(/\{"sha256".*\n$/, '');
  const text = change(lines);
  expect(text).not.toBe(lines);
  return asFile(zstdCompressSync(`${text}{"sha256":"${createHash('sha256').update(text).digest('hex')}"}\n`));
}

async function asFile(bytes) {
  const path = join(place.folder, randomBytes(4).toString('hex'));
  await writeFile(path, bytes);
  return path;
}

beforeAll(async () => {
  place = await newPlace({ embedded: Boolean(POSTGRES_URL) });
  const config = parseConfig(place.settings);
  await restoreBackup(config, FIXTURE);
  source = await open(config);
  const awkward = `tab\t "quoted" \\ {a,b} NULL \r\n \u2028 退货 😀`;
  await source.db.execute(sql`
    update revisions set original = ${randomBytes(3 * 2 ** 20 + 1)}, text = ${`${'é😀\n'.repeat(2 ** 20)}${awkward}`},
      url = '', created_at = '1969-12-31 23:59:59.999999+05:45' where number = 2`);
  await source.db.execute(sql`update checks set question = ${awkward}, expect = array[${awkward}, '', null, 'NULL']`);
  await source.db.execute(sql`
    insert into model_usage values ('2025-01-01', 'a', 1, 9223372036854775807, 0, 0.0000000001);
    insert into settings values ('exact', '[1e-320, 12345678901234567890.5, null]'), ('nothing', 'null');
    insert into embedding_models (name, dimensions, unrelated_cosine, related_cosine, query_prefix, passage_prefix)
      values ('wide', 3072, 1.1754944e-38, 0.33333334, '', '');
    create index embeddings_hnsw_2 on embeddings using hnsw ((subvector(vector, 1, 3072)::halfvec(3072)) halfvec_cosine_ops) where model_id = 2;
    insert into taught_questions (question, wording_key, vector, document_id, heading_path, text, passage_hash, taught_at)
      select 'Why?', 'key', array_fill(0.1, '{384}')::vector, id, '{a,b}', 'Because.', 'hash', now() from documents limit 1;
    update messages set choices = '[{"label": "Pro", "question": "And Pro?"}]' where helpful;
    update gap_questions set text = text where same_as is null;
    insert into audit_log (at, actor, action) select now(), n, repeat('a', 200) from generate_series(1, 6000) n;
    delete from audit_log where id > 5990`);
  file = join(place.folder, 'whole.backup');
  await writeBackup(source, file);
  contents = await contentsOf(source);
});

afterAll(async () => {
  await source?.close();
  await place.remove();
});

test('a backup is private, and replaces an embedded database that no longer opens, which is kept', async () => {
  expect((await stat(file)).mode & 0o777).toBe(0o600);
  const config = await anotherPlace({ embedded: true });
  await mkdir(join(config.DATA_DIR, 'postgres'), { recursive: true });
  await writeFile(join(config.DATA_DIR, 'postgres', 'PG_VERSION'), 'damaged');
  await writeFile(join(config.DATA_DIR, 'secret-key'), 'the old key');
  await expect(restoreBackup(config, file)).rejects.toThrow(/cannot be opened.*--replace/);
  expect(await readFile(join(config.DATA_DIR, 'secret-key'), 'utf8')).toBe('the old key');

  await restoreBackup(config, file, { replace: true });
  expect(await contentsAt(config)).toEqual(contents);
  const [folder, key] = (await readdir(config.DATA_DIR)).filter((name) => name.includes('.replaced-')).sort();
  expect(await readFile(join(config.DATA_DIR, folder, 'PG_VERSION'), 'utf8')).toBe('damaged');
  expect(await readFile(join(config.DATA_DIR, key), 'utf8')).toBe('the old key');
  expect(await readFile(join(config.DATA_DIR, 'secret-key'), 'utf8')).toContain('throw-away');
});

test.skipIf(!POSTGRES_URL)(
  needingPostgres('an install moves whole to Postgres with no superuser, and back'),
  async () => {
    const role = `footnote_${randomBytes(4).toString('hex')}`;
    await onPostgres(`create role ${role} login password '${role}'`);
    onTestFinished(() => onPostgres(`drop role ${role}`));
    const asSuperuser = await anotherPlace();
    const url = Object.assign(new URL(asSuperuser.DATABASE_URL), { username: role, password: role });
    const config = { ...asSuperuser, DATABASE_URL: url.href };
    await onPostgres(`alter database ${url.pathname.slice(1)} owner to ${role}`);
    await onPostgres(`alter role ${role} set datestyle = 'ISO, DMY'`);
    await expect(restoreBackup(config, file)).rejects.toThrow('Have an administrator run CREATE EXTENSION vector');
    const admin = await open(asSuperuser);
    await rowsOf(admin, 'create extension vector').finally(admin.close);

    await restoreBackup(config, file);
    expect(await contentsAt(config)).toEqual(contents);

    const moved = await open(config);
    const again = join(place.folder, 'from-postgres.backup');
    await rowsOf(moved, "create table another_programs as select 'kept' as word");
    await writeBackup(moved, again).finally(moved.close);
    const { notes } = await restoreBackup(config, again, { replace: true });
    expect(notes).toEqual(["These tables are not Footnote's, and were left out: another_programs."]);
    expect(await contentsAt(config)).toEqual({ ...contents, another_programs: [expect.any(String)] });

    const back = await anotherPlace({ embedded: true });
    await restoreBackup(back, again);
    expect(await contentsAt(back)).toEqual(contents);
  },
);

test('a restore that is refused, or fails part of the way, changes nothing', async () => {
  const own = await newPlace();
  onTestFinished(own.remove);
  const config = parseConfig(own.settings);
  const running = await connect(config, () => {});
  await rowsOf(running, "insert into folder_files values ('mine.txt', 'hash')");
  const before = await contentsOf(running);
  await expect(restoreBackup(config, FIXTURE, { replace: true })).rejects.toThrow('Stop every server and worker');
  await running.close();

  await expect(restoreBackup(config, FIXTURE)).rejects.toThrow('already holds data');
  const orphaned = await altered((text) => text.replace(/(\{"table":"conversations".*\n).*\n/, '$1'));
  await expect(restoreBackup(config, orphaned, { replace: true })).rejects.toThrow(/changed nothing.*foreign key/);
  expect(await contentsAt(config)).toEqual(before);
  expect((await readdir(config.DATA_DIR)).filter((name) => !/^postgres(\.lock)?$/.test(name))).toEqual([]);
});

describe('a bad file is named for what it is, and touches nothing', () => {
  const plain = async () => zstdDecompressSync(await readFile(FIXTURE)).toString();
  const flipped = (bytes) => bytes.map((byte, at) => (at === bytes.length - 500 ? byte ^ 1 : byte));
  test.each([
    ['missing', async () => join(place.folder, 'none'), 'Cannot read'],
    ['a folder', async () => place.folder, 'Cannot read'],
    ['empty', () => asFile(''), 'not a Footnote backup'],
    ['text', () => asFile('-- PostgreSQL database dump'), 'not a Footnote backup'],
    ["another program's archive", () => asFile(zstdCompressSync('{"other":1}\n')), 'not a Footnote backup'],
    ['cut short', async () => asFile((await readFile(file)).subarray(0, -2000)), 'cut short or damaged'],
    ['with one bit changed', async () => asFile(flipped(await readFile(FIXTURE))), 'damaged'],
    ['edited', async () => asFile(zstdCompressSync((await plain()).replace('$4', '$5'))), 'cut short or damaged'],
    ['of a newer format', () => altered((text) => text.replace('Backup":1', 'Backup":2')), 'newer release'],
    [
      'of a newer schema',
      () => altered((text) => text.replace('}],"sequences"', '},{"writtenAt":9e12,"name":"later"}],"sequences"')),
      'newer release',
    ],
  ])('%s', async (_name, make, message) => {
    const config = parseConfig({ DATA_DIR: join(place.folder, 'untouched') });
    await expect(restoreBackup(config, await make(), { replace: true })).rejects.toThrow(message);
    expect(existsSync(config.DATA_DIR)).toBe(false);
  });
});

test('secrets from the environment stay out of a backup, and a restore says which it lacks', async () => {
  const given = { SECRET_KEY: 'a key that is only in the environment', ADMIN_TOKEN: 'only-in-the-environment' };
  const config = { ...source.config, ...given };
  const path = join(place.folder, 'environment.backup');
  await writeBackup({ ...source, config }, path);
  const header = await verifyBackup(path);
  expect(JSON.stringify(header)).not.toMatch(/environment|throw-away/);
  expect(await adviseOnSecrets(config, header)).toEqual([]);
  expect((await adviseOnSecrets(source.config, header)).join()).toMatch(/Set SECRET_KEY.*Set ADMIN_TOKEN/);
  expect((await adviseOnSecrets(config, await verifyBackup(file))).join()).toMatch(/^SECRET_KEY is not the key/);
});

test('a download that nobody reads holds neither the database nor a file', async () => {
  const { bytes, stream } = await spoolBackup(source);
  expect(await rowsOf(source, 'select 1 as one')).toEqual([{ one: 1 }]);
  expect((await readdir(source.config.DATA_DIR)).join()).not.toContain('unfinished');
  const received = await buffer(stream);
  expect(received.length).toBe(bytes);
  expect((await verifyBackup(await asFile(received))).secrets['admin-token']).toContain('throw-away');
});

test('daily backups wait for a new install, rotate, and outlast a failure', async () => {
  await rowsOf(source, "update revisions set original = '', text = '' where number = 2");
  const folder = join(place.folder, 'daily');
  const errors = [];
  const log = { info() {}, error: (_details, message) => errors.push(message) };
  const at = (time, changes = {}) => ({
    ...source,
    config: { ...source.config, BACKUP_DIR: folder, BACKUPS_KEPT: 2, ...changes },
    now: () => new Date(`2030-01-${time}Z`),
    floorWatch: { warning() {} },
    log,
  });
  const keptAfter = async (app) => backUpIfDue(app).then(() => readdir(folder).catch(() => []));
  const [first, second, third] = ['01T010000', '02T010000', '03T020000'].map((time) => `daily-2030-01-${time}Z.backup`);

  expect(await keptAfter(at('01T00:00'))).toEqual([]);
  expect(await keptAfter(at('01T00:59'))).toEqual([]);
  expect(await keptAfter(at('01T01:00', { BACKUPS_KEPT: 0 }))).toEqual([]);
  expect(await keptAfter(at('01T01:00', { DATABASE_URL: 'postgres://unused' }))).toEqual([]);
  expect(await keptAfter(at('01T01:00'))).toEqual([first]);
  await writeFile(join(folder, 'mine.backup'), '');
  expect(await keptAfter(at('02T00:59'))).toEqual([first, 'mine.backup']);
  expect(await keptAfter(at('02T01:00'))).toEqual([first, second, 'mine.backup']);

  const full = Object.assign(new Error('no space left on device'), { code: 'ENOSPC', syscall: 'write' });
  const db = Object.assign(Object.create(source.db), { transaction: () => Promise.reject(full) });
  for (const time of ['03T01:00', '03T01:01'])
    expect(await keptAfter({ ...at(time), db })).toEqual([first, second, 'mine.backup']);
  expect(errors).toEqual(['The daily backup failed.']);
  expect((await checkHealth(at('03T01:02'))).warnings).toEqual([expect.stringMatching(/backup failed.*is full/)]);

  expect(await keptAfter(at('03T02:00'))).toEqual([second, third, 'mine.backup']);
  expect((await checkHealth(at('03T02:01'))).warnings).toEqual([]);
});
