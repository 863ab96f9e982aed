import {
  hasValidVectorIndex,
  inspectChunksInForce,
  inspectTermCounts,
  probeVectorIndex,
} from '../../../db/queries/doctor.ts';
import type { EmbeddingModel } from '../../../db/queries/embeddings.ts';
import type { Install } from '../database/backup.ts';
import { type Checks, failure, ok, skipped, someOf, type Verdict } from './check-result.ts';

const PROBES_AT_EACH_END = 5;
/** The index is approximate, so a rare miss is no fault. */
const FOUND_SHARE = 0.8;
const REBUILD = 'To rebuild it, run footnote backup, stop Footnote, and restore that file with --replace.';

export function indexChecks({ db, now }: Install, model: EmbeddingModel): Checks {
  let inspected: ReturnType<typeof inspectChunksInForce> | undefined;
  async function everyChunkHas(what: string, lack: 'noText' | 'noPostings' | 'noVector'): Promise<Verdict> {
    const found = await (inspected ??= inspectChunksInForce(db, model, now()));
    if (found[lack].length === 0) return ok(`All ${found.chunks} chunks in force have ${what}.`);
    return failure(
      `Chunks of ${someOf(found[lack])} lack ${what}. Restore a backup, or delete those documents and add them again.`,
    );
  }
  return {
    texts: () => everyChunkHas('their text', 'noText'),
    postings: () => everyChunkHas('their keywords', 'noPostings'),
    vectors: () => everyChunkHas(`a vector of ${model.name}`, 'noVector'),
    async terms() {
      const { terms, wrong, totalsAgree } = await inspectTermCounts(db);
      if (wrong === 0 && totalsAgree) return ok(`The counts of all ${terms} terms agree.`);
      const what = wrong > 0 ? `counts of ${wrong} of ${terms} terms` : 'keyword totals';
      return failure(`The ${what} are wrong, which skews the ranking. Restore a backup from before the damage.`);
    },
    async hnsw() {
      if (await hasValidVectorIndex(db, model)) return ok('The vector index exists and is valid.');
      return failure(`The vector index is missing or invalid, so search is slow. ${REBUILD}`);
    },
    async lookup() {
      const { tried, found } = await probeVectorIndex(db, model, PROBES_AT_EACH_END);
      if (tried === 0) return skipped('There are no vectors yet.');
      const result = `${found} of ${tried} stored vectors find themselves.`;
      return found >= tried * FOUND_SHARE ? ok(result) : failure(`Only ${result} The index is damaged. ${REBUILD}`);
    },
  };
}
