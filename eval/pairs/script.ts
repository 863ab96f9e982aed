import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import type { z } from 'zod';
import { showProgress } from '../../cli/progress.ts';
import { createLocalModels } from '../../lib/models/local/local-models.ts';
import type { RelevanceModels } from '../../lib/models/types.ts';
import { mean } from '../../lib/common/numbers.ts';
import { parseConfig } from '../../lib/runtime/parse-config.ts';

export const FOLDS = 5;

export interface Run<Row> {
  relevance: RelevanceModels;
  fit: boolean;
  files: { path: string; rows: Row[] }[];
}

export const share = (outcomes: boolean[]): string =>
  `${(100 * mean(outcomes.map(Number))).toFixed(1)}% of ${outcomes.length}`;

/** Runs a script that takes `[--fit] FILE…`, where each file has one `row` of JSON a line. */
export async function runScript<Row>(row: z.ZodType<Row>, script: (run: Run<Row>) => Promise<void>): Promise<void> {
  const { values, positionals } = parseArgs({ options: { fit: { type: 'boolean' } }, allowPositionals: true });
  if (positionals.length === 0) throw new Error('No file was named. Pass [--fit] FILE…');
  const files = positionals.map((path) => ({
    path,
    rows: readFileSync(path, 'utf8')
      .trim()
      .split('\n')
      .map((line) => row.parse(JSON.parse(line))),
  }));
  const { MODEL_CACHE_DIR, HF_ENDPOINT } = parseConfig(process.env);
  const models = createLocalModels({ cacheDir: MODEL_CACHE_DIR, endpoint: HF_ENDPOINT, onProgress: showProgress() });
  try {
    await script({ relevance: await models.relevance(), fit: values.fit ?? false, files });
  } finally {
    models.stop();
  }
}
