import { existsSync } from 'node:fs';
import { mkdir, symlink, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { getActiveEmbeddingModel } from '../../../db/queries/embeddings.ts';
import { put, rowsOf, useFootnote } from '../../../test/support/app.ts';
import { useMockProviders } from '../../../test/support/mock-providers.ts';
import { writeBackup } from '../database/backup.ts';
import { MINILM, MPNET, RERANKER } from '../../models/local/catalog.ts';
import { createLocalModels } from '../../models/local/local-models.ts';
import { changeSettings } from '../../platform/settings/settings.ts';
import { databaseChecks, jobChecks, judgeFreeSpace, judgePgvector } from './database.ts';
import { diagnoseRunning } from './doctor.ts';
import { runChecks } from './check-result.ts';
import { checkSecretKey, providerChecks } from './keys.ts';
import { modelChecks } from './models.ts';
import { indexChecks } from './search-index.ts';
import { diagnoseInstall } from './stand-alone.ts';
import { parseConfig } from '../parse-config.ts';

const context = useFootnote();
const providers = useMockProviders();

beforeAll(async () => {
  await put(context.app, 'returns.md', '# Returns\n\nReturns take 30 days.\n\n# Refunds\n\nRefunds take a week.');
  await put(context.app, 'parts.csv', 'sku,name,price\nA1,Cable,5\nA2,Charger,20\nA3,Case,12');
  await changeSettings(context.app, { customerTokenSecret: 'a secret of the shop that is long enough' });
});

const having = (wanted, findings) => findings.filter(({ status }) => status === wanted).map(({ check }) => check);

/** Runs `look` on the database as `damage` leaves it, and then undoes that. */
async function after(damage, look) {
  const undo = new Error('undo');
  let result;
  await context.app.db
    .transaction(async (db) => {
      await db.execute(damage);
      result = await look({ ...context.app, db });
      throw undo;
    })
    .catch((error) => error === undo || Promise.reject(error));
  return result;
}

test('a sound install passes, and is left as it was', async () => {
  const settings = () => rowsOf(context.app, 'select * from settings order by key');
  const before = await settings();
  const { ok, findings } = await diagnoseRunning(context.app);
  expect(having('failure', findings)).toEqual([]);
  expect(having('ok', findings)).toEqual(expect.arrayContaining(['migrations', 'inference', 'secret key', 'lookup']));
  expect(ok).toBe(true);
  expect(await settings()).toEqual(before);
});

const job = (state, age) => `insert into jobs (id, kind, subject, state, input, attempts, created_at, updated_at)
  values (gen_random_uuid(), 'upload', 'a', '${state}', '{}', ${Number(state !== 'queued')}, now(), now() - interval '${age}');`;

test.each([
  ['a lost chunk', 'delete from chunks where id = (select min(id) from chunks)', ['texts']],
  ['a lost posting', "delete from postings where term = 'week'", ['postings', 'terms']],
  ['a lost vector', 'delete from embeddings where search_text_id = (select min(id) from search_texts)', ['vectors']],
  ['a wrong term count', "update terms set text_count = 9 where term = 'week'", ['terms']],
  ['wrong totals', 'update keyword_totals set total_length = 1', ['terms']],
  ['a lost vector index', 'drop index embeddings_hnsw_1', ['hnsw']],
  [
    'vectors that no search finds',
    'update embeddings set vector = array_fill(0, array[vector_dims(vector)])::vector',
    ['lookup'],
  ],
  ['a job that stopped', job('running', '11 minutes'), ['stuck']],
  ['a job that nobody takes', job('queued', '11 minutes'), ['stuck']],
  ['no fault in a job that waits its turn', job('queued', '2 hours') + job('running', '1 second'), []],
])('it finds %s', async (_name, damage, failures) => {
  const findings = await after(damage, async (app) =>
    runChecks('index', { ...indexChecks(app, await getActiveEmbeddingModel(app.db)), ...jobChecks(app) }),
  );
  expect(having('failure', findings)).toEqual(failures);
});

test('it warns of failed jobs, and of migrations that wait; it fails those of a newer release', async () => {
  const ledger = 'drizzle.__drizzle_migrations';
  expect((await after(job('failed', '1 day'), (app) => jobChecks(app).failed())).status).toBe('warning');
  const migrations = (app) => databaseChecks(app).migrations();
  const behind = await after(`delete from ${ledger} where id = (select max(id) from ${ledger})`, migrations);
  expect(behind.status).toBe('warning');
  const ahead = await after(`insert into ${ledger} (hash, created_at) values ('', 9e12)`, migrations);
  expect(ahead).toEqual({ status: 'failure', message: expect.stringContaining('Upgrade Footnote') });
});

test('it judges the version of pgvector and the free space', () => {
  const versions = ['0.7.4', '0.8.1', '0.10.0'].map((version) => judgePgvector(version).status);
  expect(versions).toEqual(['failure', 'warning', 'ok']);
  expect([5e7, 5e8, 5e9].map((bytes) => judgeFreeSpace(bytes, 'data').status)).toEqual(['failure', 'warning', 'ok']);
});

test('it reads the last daily backup through', async () => {
  const BACKUP_DIR = join(context.place.folder, 'backups');
  const app = { ...context.app, config: { ...context.app.config, DATABASE_URL: undefined, BACKUP_DIR } };
  const backup = async (now) =>
    (await runChecks('database', { backup: databaseChecks({ ...app, now: () => new Date(now) }).backup }))[0];
  expect(await backup('2030-01-01')).toMatchObject({ status: 'warning', message: expect.stringContaining('none') });
  await mkdir(BACKUP_DIR);
  await writeBackup(context.app, join(BACKUP_DIR, 'daily-2030-01-01T000000Z.backup'));
  expect((await backup('2030-01-02')).status).toBe('ok');
  expect(await backup('2030-01-06')).toMatchObject({ status: 'warning', message: expect.stringContaining('5 days') });
  await writeFile(join(BACKUP_DIR, 'daily-2030-01-06T000000Z.backup'), '');
  expect((await backup('2030-01-06')).status).toBe('failure');
});

test('with no database and no models it reports both, and makes neither', async () => {
  const [DATA_DIR, MODEL_CACHE_DIR] = ['none', 'no-models'].map((name) => join(context.place.folder, name));
  const { ok, findings } = await diagnoseInstall(
    parseConfig({ DATA_DIR, MODEL_CACHE_DIR, HF_ENDPOINT: context.mock.url }),
  );
  expect([ok, ...having('failure', findings)]).toEqual([false, 'connection', 'files']);
  expect([existsSync(DATA_DIR), existsSync(MODEL_CACHE_DIR)]).toEqual([false, false]);
});

test('it finds a damaged model file, and models that do not run', async () => {
  const { config } = context.app;
  const MODEL_CACHE_DIR = join(context.place.folder, 'models');
  for (const { repository, files } of [MINILM, MPNET, RERANKER]) {
    for (const file of Object.keys(files)) {
      const copy = join(MODEL_CACHE_DIR, repository, file);
      await mkdir(dirname(copy), { recursive: true });
      if (file === 'model.safetensors') await writeFile(copy, 'damaged');
      else await symlink(join(config.MODEL_CACHE_DIR, repository, file), copy);
    }
  }
  const models = createLocalModels({ cacheDir: MODEL_CACHE_DIR, endpoint: context.mock.url }, 1);
  const findings = await runChecks('models', modelChecks({ ...config, MODEL_CACHE_DIR }, models)).finally(models.stop);
  expect(having('failure', findings)).toEqual(['checksums', 'inference']);
  expect(findings[1].message).toContain('model.safetensors');
});

test('it asks each provider for its list of models, and never shows a key', async () => {
  const check = (settings) => runChecks('keys', providerChecks(parseConfig({ ...providers.settings, ...settings })));
  expect(having('ok', await check())).toEqual(Object.keys(providers.mocks));
  expect(Object.values(providers.mocks).map(({ lookups, requests }) => [lookups.length, requests])).toEqual(
    Array(6).fill([1, 0]),
  );

  const keys = Object.keys(providers.settings).filter((name) => name.endsWith('_KEY'));
  const refused = await check(Object.fromEntries(keys.map((name) => [name, 'sk-wrong-key'])));
  expect(having('failure', refused)).toEqual(['openai', 'azure', 'anthropic', 'google', 'compatible']);
  expect(JSON.stringify(refused)).not.toContain('wrong-key');

  providers.mocks.openai.outage = 503;
  providers.mocks.ollama.close();
  const troubled = await check({ COMPATIBLE_BASE_URL: `${providers.mocks.compatible.url}/elsewhere` });
  expect([having('warning', troubled), having('failure', troubled)]).toEqual([['openai'], ['ollama', 'compatible']]);
});

test('it finds a secret key that does not open what is stored', async () => {
  const { config, db } = context.app;
  expect(await checkSecretKey({ ...config, SECRET_KEY: 'another key' }, db)).toEqual({
    status: 'failure',
    message: expect.stringContaining('customerTokenSecret'),
  });
});
