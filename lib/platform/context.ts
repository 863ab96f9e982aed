import type { Logger } from 'pino';
import type { Database } from '../../db/types.ts';
import type { Sessions } from './access/sessions.ts';
import type { Config } from './config/config.ts';
import type { Vault } from './config/vault.ts';
import type { JobQueue } from './jobs/queue.ts';
import type { Telemetry } from './telemetry/telemetry.ts';

/** What any server needs. */
export interface PlatformContext {
  config: Config;
  db: Database;
  log: Logger;
  telemetry: Telemetry;
  now(): Date;
  vault: Vault;
  queue: JobQueue;
}

/** For telling who is calling. No area that answers or ingests sees these. */
export interface AccessContext extends PlatformContext {
  adminToken: string;
  sessions: Sessions;
}
