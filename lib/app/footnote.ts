import type { Logger } from 'pino';
import type { Database } from '../../db/types.ts';
import type { Sessions } from '../access/sessions.ts';
import type { Specialists } from '../agents/agents.ts';
import type { Capacity } from '../answer/capacity.ts';
import type { Calibration } from '../calibration/linear.ts';
import type { Config } from '../config/config.ts';
import type { Vault } from '../config/vault.ts';
import type { Parser } from '../ingest/parser.ts';
import type { JobQueue } from '../jobs/queue.ts';
import type { ChooseChatModels } from '../models/choice.ts';
import type { Prompts } from '../models/prompts.ts';
import type { ChatModel, Judge, Reader } from '../models/types.ts';
import type { FloorWatch } from '../search/floor-watch.ts';
import type { Dictionary } from '../search/spelling.ts';
import type { VectorIndexes } from '../search/vector-indexes.ts';
import type { Telemetry } from '../telemetry/telemetry.ts';

/** Everything that the product's functions depend on. `openFootnote` wires it together. */
export interface Footnote {
  config: Config;
  db: Database;
  log: Logger;
  telemetry: Telemetry;
  now(): Date;
  adminToken: string;
  vault: Vault;
  sessions: Sessions;
  /** The knowledge base folder. */
  folder: string;
  parser: Parser;
  queue: JobQueue;
  capacity: Capacity;
  vectorIndexes: VectorIndexes;
  judge: Judge;
  reader?: Reader;
  chatModels: ChooseChatModels;
  visionModel?: ChatModel;
  prompts: Prompts;
  specialists?: Specialists;
  /** The source of the script that other sites load. */
  widgetLoader: string;
  calibration: Calibration;
  dictionary: Dictionary;
  floorWatch: FloorWatch;
  /** Kept until the documents change. */
  suggestions?: { fingerprint: string; questions: Promise<string[]> };
  /** Does autovacuum's work on the embedded database: now, or once enough texts have been `added`. */
  vacuum(added?: number): Promise<void>;
  close(): Promise<void>;
}
