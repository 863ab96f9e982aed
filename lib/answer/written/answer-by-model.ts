import type { Passage } from '../../../db/queries/search.ts';
import type { AnswerContext } from '../context.ts';
import type { Asked } from '../exchange/asked.ts';
import type { Attempt } from '../exchange/outcome.ts';
import { addTime } from '../exchange/record.ts';
import type { Segment } from '../exchange/segments.ts';
import { type Lookup, lookUp, passagesOf, relatedArticles, toPartRecord } from '../passages/look-up.ts';
import type { Standalone } from '../understand/rewrite.ts';
import { writeAnswer, type Writing } from './write.ts';

/** About as many tokens as a short chunk has, so that the search finds enough to fill the context. */
const TOKENS_A_PASSAGE = 120;
const PASSAGES = { least: 20, most: 200, recorded: 20 };
/** With more room than this, the first passages are all sent, and their order is not worth the cross-encoder's time. */
const RERANKED_BELOW_TOKENS = 3000;

export function lookUpForModel(app: AnswerContext, asked: Asked, standalone: Standalone): Promise<Lookup[]> {
  const { TOP_K, CONTEXT_TOKENS } = app.config;
  const limit =
    TOP_K ?? Math.min(PASSAGES.most, Math.max(PASSAGES.least, Math.ceil(CONTEXT_TOKENS / TOKENS_A_PASSAGE)));
  const rerank = TOP_K !== undefined || CONTEXT_TOKENS < RERANKED_BELOW_TOKENS;
  return app.capacity.inTurn(() => lookUp(app, asked, standalone, { limit, rerank }), asked.signal);
}

/**
 * The chat model reads what was found and judges it. Where it finds no answer, it may have one more search made.
 * Undefined when no model works.
 */
export async function* answerByModel(
  app: AnswerContext,
  asked: Asked,
  lookups: Lookup[],
  fromTools: Passage[],
): AsyncGenerator<Segment, Attempt | undefined> {
  const { record } = asked;
  const question = lookups.map(({ part }) => part).join(' ');
  const history = lookups[0]?.retrieval.history ?? [];

  async function* read(searched: Lookup[], maySearch: boolean): AsyncGenerator<Segment, Writing> {
    const parts = searched.map((lookup) => ({ ...toPartRecord(lookup, PASSAGES.recorded), covered: false }));
    record.parts.push(...parts);
    const found = passagesOf(searched);
    if (found.length + fromTools.length === 0) return { outcome: 'refused' };
    const started = performance.now();
    const writing = yield* app.telemetry.stages(
      'compose',
      writeAnswer(app, { ...asked, question, history, found, fromTools, maySearch }),
    );
    addTime(record, 'compose', started);
    for (const [index, part] of parts.entries())
      part.covered = writing.outcome === 'written' && !searched[index]!.refusal;
    return writing;
  }

  const found = passagesOf(lookups);
  let writing = yield* read(lookups, true);
  if (found.length + fromTools.length === 0) return { refusal: lookups[0]?.refusal ?? { reason: 'no_question' } };
  if (writing.searchFor)
    writing = yield* read(await lookUpForModel(app, asked, { parts: [writing.searchFor], history: [] }), false);
  if (writing.outcome === 'written') return {};
  if (writing.outcome === 'refused') return { refusal: { reason: 'model_declined' }, related: relatedArticles(found) };
  return writing.outcome === 'unsound' ? { refusal: { reason: 'unsound' } } : undefined;
}
