import { availableParallelism } from 'node:os';
import { Child } from '../../common/index.ts';
import type { Embedder, RelevanceModels, Reader } from '../types.ts';
import { createBulkEmbedding } from './bulk-embedding.ts';
import {
  EMBEDDER_MAX_TOKENS,
  localEmbedderModel,
  type LocalModel,
  MINILM,
  MPNET,
  READER,
  RERANKER,
} from './catalog.ts';
import { downloadModel, type ModelStore } from './download.ts';
import type { ModelMethods } from './process.ts';
import type { ModelFiles } from './session.ts';

export interface LocalModels {
  embedder(repository: string): Promise<Embedder>;
  relevance(): Promise<RelevanceModels>;
  reader(): Promise<Reader>;
  stop(): void;
}

/** Downloads models as they are asked for, and runs them in a child process, with more for a large upload. */
export function createLocalModels(store: ModelStore, threads = Math.min(availableParallelism(), 4)): LocalModels {
  const bulk = createBulkEmbedding(threads);
  const child = new Child<ModelMethods>(new URL('./process.ts', import.meta.url));

  async function load(model: LocalModel): Promise<ModelFiles> {
    const files = { folder: await downloadModel(model, store), graph: model.graph, threads };
    await child.call('load', files);
    return files;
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
      const encoder = await load(MINILM);
      const largeEncoder = await load(MPNET);
      const reranker = await load(RERANKER);
      return {
        rerank: (question, texts) => child.call('rerank', { model: reranker, question, texts }),
        align: (words, texts) => child.call('align', { model: encoder, words, texts }),
        alignParts: async (words, texts) => ({
          small: await child.call('alignParts', { model: encoder, words, texts }),
          large: await child.call('alignParts', { model: largeEncoder, words, texts }),
        }),
        embed: (texts, priority) => child.call('embed', { model: encoder, texts, priority }),
      };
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
