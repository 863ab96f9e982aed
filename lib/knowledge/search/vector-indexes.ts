import {
  findEmbeddingModel,
  getActiveEmbeddingModel,
  registerEmbeddingModel,
  activateEmbeddingModel,
} from '../../../db/queries/embeddings.ts';
import type { Database } from '../../../db/types.ts';
import { FootnoteError } from '../../common/index.ts';
import {
  createRemoteEmbedder,
  describeEmbedder,
  type Embedder,
  endpointOf,
  type LocalModels,
  type ModelName,
  MPNET,
  parseModelName,
  PROVIDERS,
} from '../../models/index.ts';
import type { Config } from '../../platform/index.ts';
import { measureScoreRange } from './score-range.ts';
import type { VectorIndex } from './vector-index.ts';

export const DEFAULT_EMBEDDER = `local:${MPNET.repository}`;

export interface VectorIndexes {
  /** The index that answers. It is looked up each time, since another process may have switched it. */
  active(): Promise<VectorIndex>;
  /** An embedder's index, created empty if it is new. */
  named(name: string): Promise<VectorIndex>;
}

/** Opens the index in use, or creates the first. A change of embedder is left to a job. */
export async function openVectorIndexes(db: Database, config: Config, local: LocalModels): Promise<VectorIndexes> {
  const embedders = new Map<string, Embedder>();
  async function embedderFor(name: string): Promise<Embedder> {
    const remote = parseModelName(name);
    if (!embedders.has(name))
      embedders.set(name, remote ? remoteEmbedder(config, remote) : await local.embedder(name.slice('local:'.length)));
    return embedders.get(name)!;
  }

  const indexes: VectorIndexes = {
    async active() {
      const model = (await getActiveEmbeddingModel(db))!;
      return { model, embedder: await embedderFor(model.name) };
    },
    async named(name) {
      const embedder = await embedderFor(name);
      const prefixes = {
        queryPrefix: config.EMBEDDING_QUERY_PREFIX ?? '',
        passagePrefix: config.EMBEDDING_PASSAGE_PREFIX ?? '',
      };
      const model =
        (await findEmbeddingModel(db, name)) ??
        (await registerEmbeddingModel(db, { name, ...prefixes, ...(await measureScoreRange(embedder, prefixes)) }));
      return { model, embedder };
    },
  };

  const active = await getActiveEmbeddingModel(db);
  const remote = active && parseModelName(active.name);
  if (remote && !config.EMBEDDING_MODEL && !endpointOf(config, remote.provider)) throw needsKey(remote, 'setup');
  const forNewIndex =
    config.OPENAI_API_KEY && !config.OPENAI_BASE_URL ? 'openai:text-embedding-3-small' : DEFAULT_EMBEDDER;
  const { model } = await indexes.named(active?.name ?? config.EMBEDDING_MODEL ?? forNewIndex);
  if (!active) await activateEmbeddingModel(db, model.id);
  return indexes;
}

function needsKey({ name, provider }: ModelName, code: 'setup' | 'model_failed'): FootnoteError {
  return new FootnoteError(
    code,
    `The documents are indexed with ${name}. Set ${PROVIDERS[provider].needs}, or set EMBEDDING_MODEL=${DEFAULT_EMBEDDER} and let them be indexed again.`,
  );
}

/** Nothing is sent to a provider that is no longer set up. Keywords answer alone until the new index is ready. */
function remoteEmbedder(config: Config, model: ModelName): Embedder {
  const endpoint = endpointOf(config, model.provider);
  return endpoint
    ? createRemoteEmbedder(endpoint, model)
    : { ...describeEmbedder(model), embed: () => Promise.reject(needsKey(model, 'model_failed')) };
}
