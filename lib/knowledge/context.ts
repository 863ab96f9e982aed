import type { Calibration } from '../common/index.ts';
import type { Dictionary } from '../language/english/dictionary.ts';
import type { ChatModel, ModelsContext } from '../models/index.ts';
import type { Parser } from './ingest/parser.ts';
import type { FloorWatch } from './search/floor-watch.ts';
import type { VectorIndexes } from './search/vector-indexes.ts';

/** For getting passages out. */
export interface SearchContext extends ModelsContext {
  vectorIndexes: VectorIndexes;
  calibration: Calibration;
  dictionary: Dictionary;
  floorWatch: FloorWatch;
}

/** For taking documents in. */
export interface IngestContext extends ModelsContext {
  vectorIndexes: VectorIndexes;
  parser: Parser;
  visionModel?: ChatModel;
  /** The knowledge base folder. */
  folder: string;
  /** Does autovacuum's work on the embedded database: now, or once enough texts have been `added`. */
  vacuum(added?: number): Promise<void>;
}
