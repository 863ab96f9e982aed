import { createLocalModels } from '../../lib/models/local/local-models.ts';
import { recentResults } from '../../lib/models/local/recent.ts';

const byStore = new Map();

/** The real local models, loaded once for all the test files of a worker. Most files embed the same sample. */
export function sharedModels(store, threads) {
  const key = JSON.stringify([store.cacheDir, store.endpoint, threads]);
  if (!byStore.has(key)) byStore.set(key, { models: createLocalModels(store, threads), vectors: recentResults(2000) });
  const { models, vectors } = byStore.get(key);
  return {
    ...models,
    async embedder(repository) {
      const embedder = await models.embedder(repository);
      const embed = (texts, priority) => vectors([repository, texts], () => embedder.embed(texts, priority));
      return { ...embedder, embed };
    },
    stop() {},
  };
}
