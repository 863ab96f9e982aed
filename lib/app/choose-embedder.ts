import {
  activateEmbeddingModel,
  findEmbeddingModel,
  getActiveEmbeddingModel,
  registerEmbeddingModel,
} from '../../db/queries/embeddings.ts';
import type { Database } from '../../db/types.ts';
import { canReachOpenAi, type Config } from '../config/config.ts';
import { FootnoteError } from '../errors.ts';
import { MINILM } from '../models/local/catalog.ts';
import type { LocalModels } from '../models/local/local-models.ts';
import { createOpenAiEmbedder } from '../models/openai/embedder.ts';
import { createProvider } from '../models/openai/provider.ts';
import type { Embedder } from '../models/types.ts';
import type { OnProgress } from '../progress.ts';
import { measureScoreRange } from '../search/score-range.ts';
import { embedMissingTexts, type VectorIndex } from '../search/vector-index.ts';

/** Opens the index of the wanted embedder. After a change it embeds everything anew, and only then switches. */
export async function openVectorIndex(
  db: Database,
  config: Config,
  local: LocalModels,
  onProgress?: OnProgress,
): Promise<VectorIndex> {
  const active = await getActiveEmbeddingModel(db);
  const usesOpenAi = config.OPENAI_API_KEY && !config.OPENAI_BASE_URL;
  const forNewIndex = usesOpenAi ? 'openai:text-embedding-3-small' : `local:${MINILM.repository}`;
  const name = config.EMBEDDING_MODEL ?? active?.name ?? forNewIndex;
  const embedder = await createEmbedder(name, config, local);
  const prefixes = { queryPrefix: config.EMBEDDING_QUERY_PREFIX ?? '', passagePrefix: config.EMBEDDING_PASSAGE_PREFIX ?? '' };
  const model =
    (await findEmbeddingModel(db, name)) ??
    (await registerEmbeddingModel(db, { name, ...prefixes, ...(await measureScoreRange(embedder, prefixes)) }));
  const index = { model, embedder };
  if (!model.active) {
    await embedMissingTexts(db, index, {
      onProgress: (done, total) => onProgress?.({ label: `Embedding the documents with ${name}`, done, total }),
    });
    await activateEmbeddingModel(db, model.id);
  }
  return index;
}

async function createEmbedder(name: string, config: Config, local: LocalModels): Promise<Embedder> {
  const id = name.slice(name.indexOf(':') + 1);
  if (name.startsWith('local:')) return local.embedder(id);
  if (canReachOpenAi(config)) return createOpenAiEmbedder(createProvider(config), id);
  throw new FootnoteError(
    'setup',
    `The documents are indexed with ${name}. Set OPENAI_API_KEY, or set EMBEDDING_MODEL=local:${MINILM.repository} to index them again.`,
  );
}
