import {
  type ArticleChunk,
  findChunksWithin,
  findPublicRevision,
  listChunksFrom,
} from '../../../db/queries/articles.ts';
import { findAnswer } from '../../../db/queries/conversations.ts';
import type { Source } from '../../../db/schema/conversations.ts';
import { FootnoteError, sum } from '../../common/index.ts';
import type { PlatformContext } from '../../platform/index.ts';
import { type ArticleBlock, blocksOf, type Range } from './article-blocks.ts';

/** About 25,000 characters, which is the whole of most help articles. */
const CHUNKS_A_PAGE = 40;
const CHUNKS_BEFORE_PASSAGE = 10;

export interface ArticleRequest {
  /** One of these two: an index into the answer's `sources`, or into its `related`. */
  source?: number;
  related?: number;
  /** Marks only this one of the answer's citations. */
  citation?: number;
  /** The position to start at. Without it, the page that holds the passage. */
  from?: number;
}

export interface Article {
  blocks: ArticleBlock[];
  previous: number | null;
  next: number | null;
}

/** A passage is one chunk or several neighbours. Where the same words stand twice, its page tells which. */
function chunksOfPassage(candidates: ArticleChunk[], { page, text }: Source): (ArticleChunk & { offset: number })[] {
  const runs: ReturnType<typeof chunksOfPassage>[] = [];
  for (const chunk of candidates) {
    const last = runs.at(-1)?.at(-1);
    const offset =
      last?.position === chunk.position - 1 ? text.indexOf(chunk.text, last.offset + last.text.length) : -1;
    if (offset >= 0) runs.at(-1)!.push({ ...chunk, offset });
    else runs.push([{ ...chunk, offset: text.indexOf(chunk.text) }]);
  }
  const fit = (run: ArticleChunk[]): number =>
    sum(run.map((chunk) => chunk.text.length)) + Number(run.some((chunk) => chunk.page === page));
  return runs.sort((a, b) => fit(b) - fit(a))[0] ?? [];
}

/**
 * A page of the document behind an answer. It is made of chunks, which hold only what may be
 * quoted, and never of the revision's text.
 */
export async function readArticle(app: PlatformContext, messageId: string, asked: ArticleRequest): Promise<Article> {
  const answer = await findAnswer(app.db, messageId);
  const source = asked.source === undefined ? answer?.related[asked.related ?? -1] : answer?.sources[asked.source];
  if (!answer || !source)
    throw new FootnoteError(
      'not_found',
      'There is no such source. Send an answer’s messageId, and one of its indexes.',
    );
  const revision = await findPublicRevision(app.db, source, app.now());
  if (!revision)
    throw new FootnoteError(
      'conflict',
      'This source is not a public article in force. It may have been changed or withdrawn since. Ask again.',
    );

  const cited = answer.citations.filter(
    (citation, index) => citation.source === asked.source && index === (asked.citation ?? index),
  );
  const passage = chunksOfPassage(await findChunksWithin(app.db, revision.id, source), source);
  const marksIn = (position: number): Range[] | undefined => {
    const chunk = passage.find((part) => part.position === position);
    return chunk && cited.map((at) => ({ start: at.passageStart - chunk.offset, end: at.passageEnd - chunk.offset }));
  };

  const opening = passage.findLast(({ offset }) => offset <= (cited[0]?.passageStart ?? 0))?.position ?? 0;
  const lastPage = revision.chunkCount - CHUNKS_A_PAGE;
  const from = asked.from ?? Math.max(0, Math.min(opening - CHUNKS_BEFORE_PASSAGE, lastPage));
  const chunks = await listChunksFrom(app.db, revision.id, from, CHUNKS_A_PAGE);
  return {
    blocks: chunks.flatMap((chunk) => blocksOf(chunk, marksIn(chunk.position), source.url)),
    previous: from > 0 ? Math.max(0, from - CHUNKS_A_PAGE) : null,
    next: from < lastPage ? from + CHUNKS_A_PAGE : null,
  };
}
