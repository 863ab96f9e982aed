import { availableParallelism } from 'node:os';
import { Child, type OnProgress } from '../../common/index.ts';
import type { Embedder, RelevanceModels, Reader } from '../types.ts';
import { createBulkEmbedding } from './bulk-embedding.ts';
import {
  EMBEDDER_MAX_TOKENS,
  localEmbedderModel,
  type LocalModel,
  MINILM,
  MPNET,
  MULTILINGUAL_EMBEDDER,
  MULTILINGUAL_RERANKER,
  READER,
  RERANKER,
} from './catalog.ts';
import { downloadModel, type ModelStore } from './download.ts';
import type { ModelMethods } from './process.ts';
import type { ModelFiles } from './session.ts';

export interface LocalModels {
  embedder(repository: string): Promise<Embedder>;
  relevance(): Promise<RelevanceModels>;
  /** The same for other languages than English. They are downloaded at the first call. */
  multilingual(onProgress?: OnProgress): Promise<RelevanceModels>;
  reader(): Promise<Reader>;
  stop(): void;
}

/** Downloads models as they are asked for, and runs them in a child process, with more for a large upload. */
export function createLocalModels(store: ModelStore, threads = Math.min(availableParallelism(), 4)): LocalModels {
  const bulk = createBulkEmbedding(threads);
  const child = new Child<ModelMethods>(new URL('./process.ts', import.meta.url));

  const loading = new Map<string, Promise<ModelFiles>>();

  /** Callers at one moment share one download. One that fails is tried afresh by the next. */
  function load(model: LocalModel, onProgress = store.onProgress): Promise<ModelFiles> {
    const { repository, graph, tokenizerOf } = model;
    async function fetchAndOpen(): Promise<ModelFiles> {
      const shared = tokenizerOf && (await load(tokenizerOf, onProgress));
      const folder = await downloadModel(model, { ...store, onProgress });
      const files = { folder, tokenizerFolder: shared?.folder ?? folder, graph, threads };
      await child.call('load', files);
      return files;
    }
    if (!loading.has(repository)) {
      loading.set(repository, fetchAndOpen());
      loading.get(repository)!.catch(() => loading.delete(repository));
    }
    return loading.get(repository)!;
  }

  function relevanceOf(reranker: ModelFiles, encoders: { small?: ModelFiles; large: ModelFiles }): RelevanceModels {
    const { small, large } = encoders;
    return {
      rerank: (question, texts) => child.call('rerank', { model: reranker, question, texts }),
      align: (words, texts) => child.call('align', { model: small ?? large, words, texts }),
      alignParts: async (words, texts) => ({
        small: small && (await child.call('alignParts', { model: small, words, texts })),
        large: await child.call('alignParts', { model: large, words, texts }),
      }),
      embed: (texts, priority) => child.call('embed', { model: small ?? large, texts, priority }),
    };
  }

  return {
    async embedder(repository) {
      const model = await load(localEmbedderModel(repository));
      return {
        name: `local:${repository}`,
        tokenLimit: { maxTokens: EMBEDDER_MAX_TOKENS, tokenizerFolder: model.folder },
        batchSize: 16,
        embed: (texts, priority) =>
          (priority === 'ingest' && bulk.embed(model, texts)) || child.call('embed', { model, texts, priority }),
      };
    },
    async relevance() {
      const encoders = { small: await load(MINILM), large: await load(MPNET) };
      return relevanceOf(await load(RERANKER), encoders);
    },
    async multilingual(onProgress) {
      const large = await load(MULTILINGUAL_EMBEDDER, onProgress);
      return relevanceOf(await load(MULTILINGUAL_RERANKER, onProgress), { large });
    },
    async reader() {
      const model = await load(READER);
      return { likelihood: (prompt, reply) => child.call('likelihood', { model, prompt, reply }) };
    },
    stop() {
      bulk.stop();
      child.stop();
    },
  };
}
