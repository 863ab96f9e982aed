import { readFile } from 'node:fs/promises';
import { vacuumChangedTables } from '../../db/queries/system.ts';
import { createCapacity } from '../answer/exchange/capacity.ts';
import { loadSpecialists } from '../answer/exchange/specialists.ts';
import type { OnProgress } from '../common/progress.ts';
import { openTicket } from '../helpdesk/tickets/open.ts';
import { createParser } from '../knowledge/ingest/parser.ts';
import calibration from '../knowledge/search/fitted.weights.json' with { type: 'json' };
import { createFloorWatch } from '../knowledge/search/floor-watch.ts';
import multilingualCalibration from '../knowledge/search/multilingual.weights.json' with { type: 'json' };
import { openVectorIndexes } from '../knowledge/search/vector-indexes.ts';
import { loadDictionary } from '../language/english/dictionary.ts';
import { createChatModels } from '../models/chat-models.ts';
import { firstToFinish } from '../models/first-to-finish.ts';
import { createLocalModels } from '../models/local/local-models.ts';
import { loadPrompts } from '../models/prompts.ts';
import { openSessions } from '../platform/access/sessions.ts';
import type { Config } from '../platform/config/config.ts';
import { loadKeptSecret } from '../platform/config/kept-secret.ts';
import { PROMPTS_FOLDER, SAMPLE_FOLDER, WIDGET_LOADER } from '../platform/config/paths.ts';
import { createVault } from '../platform/config/vault.ts';
import { createJobQueue } from '../platform/jobs/queue.ts';
import { openTelemetry } from '../platform/telemetry/telemetry.ts';
import { connect } from './database/connect.ts';
import type { Footnote } from './footnote.ts';

const TEXTS_BETWEEN_VACUUMS = 200;

/** The one place where the database, the models and the clock are wired together. */
export async function openFootnote(
  config: Config,
  onProgress?: OnProgress,
  localModels = createLocalModels,
): Promise<Footnote> {
  const { log, telemetry } = await openTelemetry(config);
  onProgress?.({ label: 'Opening the database' });
  const connection = await connect(config, (err) => log.warn({ err }, 'A database connection was lost.'));
  const { db } = connection;
  const queue = createJobQueue(connection, !config.DATABASE_URL, (err) =>
    log.warn({ err }, 'The job queue had an error.'),
  );
  const local = localModels(
    { cacheDir: config.MODEL_CACHE_DIR, endpoint: config.HF_ENDPOINT, onProgress },
    config.MODEL_THREADS,
  );
  const parser = createParser();

  let addedSinceVacuum = 0;
  async function vacuum(added = Infinity): Promise<void> {
    if (config.DATABASE_URL || (addedSinceVacuum += added) < TEXTS_BETWEEN_VACUUMS) return;
    addedSinceVacuum = 0;
    await vacuumChangedTables(db).catch((err) => log.warn({ err }, 'The database was not vacuumed.'));
  }

  async function close(): Promise<void> {
    await queue.stop();
    parser.stop();
    local.stop();
    await connection.close();
    await telemetry.close();
  }

  try {
    onProgress?.({ label: 'Loading the models' });
    const prompts = await loadPrompts(PROMPTS_FOLDER);
    const vault = createVault(config.SECRET_KEY ?? (await loadKeptSecret(config.DATA_DIR, 'secret-key')));
    const chatModels = createChatModels({ config, db, now: () => new Date(), log, prompts, vault });
    return {
      config,
      db,
      log,
      telemetry,
      now: () => new Date(),
      adminToken: config.ADMIN_TOKEN ?? (await loadKeptSecret(config.DATA_DIR, 'admin-token')),
      vault,
      sessions: await openSessions(db, config),
      folder: config.KNOWLEDGE_BASE_DIR ?? SAMPLE_FOLDER,
      parser,
      relevance: await local.relevance(),
      reader: config.READER_MODEL ? await local.reader() : undefined,
      queue,
      capacity: createCapacity(config.MAX_OPEN_QUESTIONS, telemetry.countShed),
      vectorIndexes: await openVectorIndexes(db, config, local),
      chatModels,
      visionModel: firstToFinish(await chatModels({ purpose: 'vision' })),
      prompts,
      specialists: config.AGENTS_FILE ? await loadSpecialists(config.AGENTS_FILE) : undefined,
      openTicket(this: Footnote, request) {
        return openTicket(this, request);
      },
      widgetLoader: await readFile(WIDGET_LOADER, 'utf8'),
      calibration,
      multilingual: async (onProgress) => ({
        relevance: await local.multilingual(onProgress),
        calibration: multilingualCalibration,
      }),
      dictionary: await loadDictionary(),
      floorWatch: createFloorWatch((warning) => log.warn(warning)),
      vacuum,
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
