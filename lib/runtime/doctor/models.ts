import { createHash, randomUUID } from 'node:crypto';
import { createReadStream, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { EmbeddingModel } from '../../../db/queries/embeddings.ts';
import { messageOf } from '../../common/errors.ts';
import { localEmbedderModel, type LocalModel, MINILM, MPNET, READER, RERANKER } from '../../models/local/catalog.ts';
import type { LocalModels } from '../../models/local/local-models.ts';
import type { Config } from '../../platform/config/config.ts';
import { type Checks, failure, ok, skipped, someOf, type Verdict } from './check-result.ts';

export type Models = Omit<LocalModels, 'stop' | 'multilingual'>;

const LOCAL = 'local:';

/** `active` is the embedder that the documents are indexed with, if the database could say. */
export function modelChecks(config: Config, models: Models, active?: EmbeddingModel): Checks {
  const embedder = active?.name.startsWith(LOCAL) ? localEmbedderModel(active.name.slice(LOCAL.length)) : undefined;
  const needed = [...new Set([MINILM, MPNET, RERANKER, embedder ?? MINILM, config.READER_MODEL ? READER : MINILM])];
  const files = needed.flatMap(({ repository, files }) =>
    Object.entries(files).map(([file, sha256]) => ({ path: join(config.MODEL_CACHE_DIR, repository, file), sha256 })),
  );
  const missing = files.map(({ path }) => path).filter((path) => !existsSync(path));
  return {
    async files() {
      if (missing.length === 0) return ok(`${needed.map(({ repository }) => repository).join(', ')}.`);
      return failure(`Missing: ${someOf(missing)}. Start Footnote, which downloads them, or correct MODEL_CACHE_DIR.`);
    },
    async checksums() {
      const pinned = files.filter(({ path, sha256 }) => sha256 && !missing.includes(path));
      if (pinned.length === 0) return skipped('There are no files to check.');
      const damaged: string[] = [];
      for (const { path, sha256 } of pinned) if ((await checksumOf(path)) !== sha256) damaged.push(path);
      if (damaged.length === 0) return ok(`All ${pinned.length} weight files match.`);
      return failure(`Damaged: ${someOf(damaged)}. Delete and start Footnote, which downloads them again.`);
    },
    async inference() {
      // Loading a model whose files are missing would download them.
      if (missing.length > 0) return skipped('Files are missing.');
      return tryModels(config, models, embedder, active).catch((error) =>
        failure(`The models do not run (${messageOf(error)}). Free some memory, or empty MODEL_CACHE_DIR and restart.`),
      );
    },
  };
}

async function checksumOf(path: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(path), hash);
  return hash.digest('hex');
}

async function tryModels(config: Config, models: Models, own?: LocalModel, active?: EmbeddingModel): Promise<Verdict> {
  // New each time, because the models remember their recent results.
  const question = `When does parcel ${randomUUID().slice(0, 4)} arrive?`;
  const texts = ['Parcels arrive within three days.', 'The kettle is made of steel.'];
  const relevance = await models.relevance();
  const [related, unrelated] = await relevance.rerank(question, texts);
  if (!(related! > unrelated!)) throw new Error('the reranker prefers an unrelated text');
  const [near, far] = await relevance.align(question.split(' '), texts);
  if (!(near!.cosine > far!.cosine)) throw new Error('the encoder prefers an unrelated text');
  if (own) {
    const [vector] = await (await models.embedder(own.repository)).embed([question], 'question');
    if (vector?.length !== active?.dimensions) throw new Error("the embedder's vectors do not fit its index");
  }
  if (config.READER_MODEL && !Number.isFinite(await (await models.reader()).likelihood(question, texts[0]!)))
    throw new Error('the reader gives no score');
  return ok('They run, and tell a related text from an unrelated one.');
}
