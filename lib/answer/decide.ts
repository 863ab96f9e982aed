import type { Passage } from '../../db/queries/search.ts';
import type { Footnote } from '../app/footnote.ts';
import { type Features, sigmoid, weigh } from '../calibration/linear.ts';
import type { Strictness } from '../config/config.ts';
import type { Reader } from '../models/types.ts';
import type { Ranked } from '../search/rank.ts';
import { labelOf } from '../search/search-text.ts';
import type { SearchResult } from '../search/search.ts';
import { isForeign } from '../text/language.ts';
import { assemble } from './cited-text.ts';
import { confidenceFeatures, confidenceOf, keywordConfidence, namesAnotherCode } from './confidence.ts';
import { lacksAskedPrice } from './question-form.ts';
import { composeQuote } from './quote/compose.ts';
import type { Unit } from './quote/units.ts';
import type { Weighing } from './quote/weigh-units.ts';

export interface Decision {
  /** The probability that the quote answers the question. */
  confidence: number;
  readerConfidence?: number;
  canQuote: boolean;
  /** Whether a chat model may try. Its bar is lower, since it reads the passages and can still refuse. */
  canWrite: boolean;
}

export const NOTHING_FOUND: Decision = { confidence: 0, canQuote: false, canWrite: false };

export const THRESHOLDS: Record<Strictness, { quote: number; write: number }> = {
  lenient: { quote: 0.25, write: 0.1 },
  balanced: { quote: 0.45, write: 0.2 },
  strict: { quote: 0.75, write: 0.5 },
};

const RELATED = { confidence: 0.15, rerankScore: -3, count: 3 };

/** The reader is slow, and seldom overturns a decision outside this range. */
export const isClose = (confidence: number): boolean => confidence > 0.12 && confidence < 0.85;

export async function decide(
  app: Footnote,
  found: SearchResult,
  weighing: Weighing,
  quoted: Unit[],
  strictness: Strictness,
): Promise<Decision> {
  const { quote, write } = THRESHOLDS[strictness];
  if (namesAnotherCode(found.retrieval.question, quoted)) return NOTHING_FOUND;
  if (isForeign(found.retrieval.question)) {
    // The judge reads only English. A chat model reads any language, and does its own refusing.
    const confidence = keywordConfidence(found, quoted);
    return { confidence, canQuote: confidence >= quote, canWrite: true };
  }

  const confidence = confidenceOf(app.calibration, confidenceFeatures(found, weighing, quoted));
  const readerConfidence =
    app.reader && isClose(confidence)
      ? sigmoid(
          weigh(app.calibration.reader, await readerFeatures(app, app.reader, confidence, weighing.standalone, quoted)),
        )
      : undefined;
  const final = readerConfidence ?? confidence;
  return {
    confidence,
    readerConfidence,
    canQuote:
      final >= quote &&
      !lacksAskedPrice(
        weighing.form,
        quoted.map(({ text }) => text),
      ),
    canWrite: final >= write,
  };
}

export async function readerFeatures(
  { prompts }: Footnote,
  reader: Reader,
  confidence: number,
  standalone: string,
  quoted: Unit[],
): Promise<Features> {
  const { passage } = quoted[0]!;
  const doubt = async (text: string): Promise<number> => {
    const prompt = prompts.render('reader', { passage: `${labelOf(passage)}\n${text}`, question: standalone });
    const likelihood = Math.min(await reader.likelihood(prompt, 'unanswerable'), -1e-4);
    return likelihood - Math.log1p(-Math.exp(likelihood));
  };
  return {
    logit: Math.log(confidence / (1 - confidence)),
    quoteDoubt: await doubt(assemble(composeQuote(quoted)).answer),
    passageDoubt: await doubt(passage.text),
  };
}

/** What a refusal may offer: passages on the subject, when the decision was not clear-cut. */
export function closePassages(findings: (Decision & { hits: Ranked[] })[]): Passage[] {
  const passages = findings
    .filter(({ confidence }) => confidence >= RELATED.confidence)
    .flatMap(({ hits }) => hits.filter(({ rerankScore = -Infinity }) => rerankScore >= RELATED.rerankScore))
    .map(({ passage }) => [passage.chunkId, passage] as const);
  return [...new Map(passages).values()].slice(0, RELATED.count);
}
