import { getActiveEmbeddingModel } from '../../../db/queries/embeddings.ts';
import type { Install } from '../database/backup.ts';
import type { Footnote } from '../footnote.ts';
import { type Checks, type Diagnosis, failure, runChecks, skipped } from './check-result.ts';
import { checkMigrations, databaseChecks, jobChecks } from './database.ts';
import { checkSecretKey, connectedEndpoint, providerChecks } from './keys.ts';
import { modelChecks, type Models } from './models.ts';
import { indexChecks } from './search-index.ts';

/** With the database, or with why it did not open. */
export type Patient = Omit<Install, 'db'> & { models: Models } & (Pick<Install, 'db'> | { unopened: string });

const notChecked = (why: string): Checks => ({ all: async () => skipped(why) });

/** Runs every check that can run. It changes nothing. */
export async function diagnose(patient: Patient): Promise<Diagnosis> {
  const { config, models } = patient;
  const database: Checks =
    'db' in patient ? databaseChecks(patient) : { connection: async () => failure(patient.unopened) };
  // The other queries are written for this release's tables.
  const isCurrent = 'db' in patient && (await checkMigrations(patient.db).catch(() => undefined))?.status === 'ok';
  const install = isCurrent ? patient : undefined;
  const active = install && (await getActiveEmbeddingModel(install.db).catch(() => undefined));
  const connected = install && (await connectedEndpoint(config, install.db).catch(() => undefined));
  const noDatabase = notChecked('This needs the database, open and up to date.');
  const noEmbedder: Checks = { embedder: async () => failure('No embedder is active. Start Footnote.') };

  const findings = [
    ...(await runChecks('database', database)),
    ...(await runChecks('models', modelChecks(config, models, active))),
    ...(await runChecks('keys', providerChecks(config, connected))),
    ...(await runChecks('keys', install ? { 'secret key': () => checkSecretKey(config, install.db) } : {})),
    ...(await runChecks('index', install ? (active ? indexChecks(install, active) : noEmbedder) : noDatabase)),
    ...(await runChecks('jobs', install ? jobChecks(install) : noDatabase)),
  ];
  return { ok: findings.every(({ status }) => status !== 'failure'), findings };
}

/** Checks a Footnote that is open, with the models that it has loaded. */
export function diagnoseRunning(app: Footnote): Promise<Diagnosis> {
  const models: Models = {
    relevance: async () => app.relevance,
    reader: async () => app.reader!,
    embedder: async () => (await app.vectorIndexes.active()).embedder,
  };
  return diagnose({ config: app.config, db: app.db, now: app.now, models });
}
