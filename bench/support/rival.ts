import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Child } from '../../lib/common/child.ts';
import type { Setup } from './measure.ts';
import { CACHE_FOLDER, emptyPlace } from './place.ts';
import { MINILM } from '../../lib/models/local/catalog.ts';

/** Each number is milliseconds, timed inside the rival's process, except for `recall`. */
type RivalMethods = {
  open(where: { url?: string; folder: string; modelFolder: string }): Promise<void>;
  ingest(work: { documents: string[]; oneAtATime: boolean }): Promise<number>;
  add(chunks: { texts: string[]; vectors: number[][] }): Promise<void>;
  index(options: { memory: string }): Promise<void>;
  widen(search: { candidates: number }): Promise<void>;
  search(asked: { query: string; limit: number }): Promise<number>;
  recall(asked: { query: string; limit: number }): Promise<number>;
};

export type Rival = Child<RivalMethods>;

/** Footnote's default is larger than the rival's model, so a comparison of speed gives both the same. */
export const RIVALS_EMBEDDER = { EMBEDDING_MODEL: `local:${MINILM.repository}` };

const FOLDER = join(import.meta.dirname, '..', 'rival');

/** Installs the rival's own dependencies the first time. */
export async function startRival(setup: Pick<Setup, 'defer'>): Promise<Rival> {
  if (!existsSync(join(FOLDER, 'node_modules', '.package-lock.json'))) {
    console.error('Installing LangChain.js in bench/rival');
    execSync('npm ci --ignore-scripts --legacy-peer-deps --no-audit --no-fund', {
      cwd: FOLDER,
      stdio: ['ignore', 2, 2],
    });
  }
  const { settings } = await emptyPlace(setup);
  const rival: Rival = new Child(new URL('../rival/recipe.mjs', import.meta.url));
  setup.defer(() => rival.stop());
  await rival.call('open', {
    url: settings.DATABASE_URL,
    folder: settings.DATA_DIR,
    modelFolder: join(CACHE_FOLDER, 'rival-model'),
  });
  return rival;
}
