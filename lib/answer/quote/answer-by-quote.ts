import { truncate } from '../../common/index.ts';
import { questionForm } from '../../language/english/question-form.ts';
import { repliesIn } from '../../language/index.ts';
import type { AnswerContext } from '../context.ts';
import type { Asked } from '../exchange/asked.ts';
import type { Attempt } from '../exchange/outcome.ts';
import { type Refusal, timed } from '../exchange/record.ts';
import type { Segment } from '../exchange/segments.ts';
import { type Lookup, lookUp, passagesOf, relatedArticles, toPartRecord } from '../passages/look-up.ts';
import type { Standalone } from '../understand/rewrite.ts';
import { composeQuote } from './compose.ts';
import { decide, type Decision } from './decide.ts';
import { findQuote, type Quote } from './find-quote.ts';

/** More than are quoted from, since some are about another product, and a refusal offers three articles. */
export const PASSAGES_SEARCHED = 24;
const PASSAGES_RECORDED = 5;
const MAX_ECHO_LENGTH = 100;

type Decided = Decision & { quote?: Quote; refusal?: Refusal };

/** Answers each part of a message in the documents' own words, where it is sure enough of them. */
export async function* answerByQuote(
  app: AnswerContext,
  asked: Asked,
  standalone: Standalone,
): AsyncGenerator<Segment, Attempt> {
  const { record, signal } = asked;
  const { TOP_K } = app.config;
  const parts = await app.capacity.inTurn(async () => {
    const lookups = await lookUp(app, asked, standalone, { limit: TOP_K ?? PASSAGES_SEARCHED, rerank: true });
    const decided = (lookup: Lookup): Promise<Decided> => quoteAndDecide(app, asked, lookup, 1 / lookups.length);
    return timed(app, record, 'decide', () =>
      Promise.all(lookups.map(async (lookup) => ({ lookup, ...(await decided(lookup)) }))),
    );
  }, signal);
  record.parts = parts.map(({ lookup, confidence, readerConfidence, covered }) => ({
    ...toPartRecord(lookup, TOP_K ?? PASSAGES_RECORDED),
    ...{ confidence, readerConfidence, covered },
  }));

  const quotes = parts.flatMap(({ covered, quote }) => (covered ? [quote!] : []));
  if (quotes.length === 0) {
    // Where a part was nearly answered, its quote's article is the likeliest to help.
    const nearest = parts.flatMap(({ quote }) => quote?.weighing.units[0]?.hit.passage ?? []);
    const related = relatedArticles([...nearest, ...passagesOf(parts.map(({ lookup }) => lookup))]);
    return { refusal: parts[0]?.refusal ?? { reason: 'no_question' }, related };
  }
  yield* composeQuote(
    quotes.flatMap(({ units }) => units),
    {
      question: quotes.map(({ weighing }) => weighing.standalone).join(' '),
      telling: quotes.flatMap(({ telling }) => telling),
    },
  );
  for (const { lookup } of parts.filter(({ covered }) => !covered))
    yield { text: `\n\n${notCovered(lookup.part, asked.language)}` };
  return { choices: quotes.find(({ choices }) => choices.length > 0)?.choices };
}

async function quoteAndDecide(app: AnswerContext, { settings }: Asked, lookup: Lookup, room: number): Promise<Decided> {
  const quote = lookup.refusal ?? (await findQuote(app, lookup, room));
  if ('reason' in quote) return { confidence: 0, covered: false, refusal: quote };
  if (lookup.taught) return { confidence: lookup.taught.score, covered: true, quote };
  const decision = await decide(app, lookup, quote, settings.strictness);
  return { ...decision, quote, refusal: decision.covered ? undefined : { reason: 'unsure' } };
}

/** The customer's words stay text: nothing in them becomes a link or any other Markdown. */
function notCovered(part: string, language: string): string {
  const words = questionForm(part)
    .focus.replace(/^(?:and|also|plus)\b[, ]*/i, '')
    .replace(/^¿|[?？؟.\s]+$/g, '');
  const short = words.length > MAX_ECHO_LENGTH ? `${truncate(words, MAX_ECHO_LENGTH)}…` : words;
  return repliesIn(language).notCovered(short.replace(/[\\`*_[\]<>~]/g, '\\$&'));
}
