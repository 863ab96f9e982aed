import type { Calibration, OnProgress } from '../common/index.ts';
import type { Dictionary } from '../language/english/dictionary.ts';
import type { ChatModel, ModelsContext, RelevanceModels } from '../models/index.ts';
import type { Parser } from './ingest/parser.ts';
import type { FloorWatch } from './search/floor-watch.ts';
import type { VectorIndexes } from './search/vector-indexes.ts';

export interface IndexContext extends ModelsContext {
  vectorIndexes: VectorIndexes;
  /** What stands in for `relevance` and `calibration` in other languages than English. The first call downloads it. */
  multilingual(onProgress?: OnProgress): Promise<{ relevance: RelevanceModels; calibration: Calibration }>;
}

/** For getting passages out. */
export interface SearchContext extends IndexContext {
  calibration: Calibration;
  dictionary: Dictionary;
  floorWatch: FloorWatch;
}

/** For taking documents in. */
export interface IngestContext extends IndexContext {
  parser: Parser;
  visionModel?: ChatModel;
  /** The knowledge base folder. */
  folder: string;
  /** Does autovacuum's work on the embedded database: now, or once enough texts have been `added`. */
  vacuum(added?: number): Promise<void>;
}
