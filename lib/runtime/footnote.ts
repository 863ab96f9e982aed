import type { Logger } from 'pino';
import type { Database } from '../../db/types.ts';
import type { Sessions } from '../platform/access/sessions.ts';
import type { Specialists } from '../answer/exchange/specialists.ts';
import type { Capacity } from '../answer/exchange/capacity.ts';
import type { Calibration } from '../common/linear.ts';
import type { Config } from '../platform/config/config.ts';
import type { Vault } from '../platform/config/vault.ts';
import type { Parser } from '../knowledge/ingest/parser.ts';
import type { JobQueue } from '../platform/jobs/queue.ts';
import type { ChooseChatModels } from '../models/choice.ts';
import type { Prompts } from '../models/prompts.ts';
import type { ChatModel, RelevanceModels, Reader } from '../models/types.ts';
import type { FloorWatch } from '../knowledge/search/floor-watch.ts';
import type { VectorIndexes } from '../knowledge/search/vector-indexes.ts';
import type { Telemetry } from '../platform/telemetry/telemetry.ts';
import type { Dictionary } from '../language/english/dictionary.ts';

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
  relevance: RelevanceModels;
  reader?: Reader;
  chatModels: ChooseChatModels;
  visionModel?: ChatModel;
  prompts: Prompts;
  specialists?: Specialists;
  openTicket(request: { conversationId: string; note: string }): Promise<{ isNew: boolean; hasEmail: boolean }>;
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
