import { mean, sigmoid, weigh } from '../../common/index.ts';
import { labelOf, modelsFor, type SearchResult } from '../../knowledge/index.ts';
import type { Reader } from '../../models/index.ts';
import type { Strictness } from '../../platform/index.ts';
import type { AnswerContext } from '../context.ts';
import { confidenceFeatures, keywordConfidence } from './confidence.ts';
import type { Quote } from './find-quote.ts';

export interface Decision {
  /** The probability that the quote answers the question. */
  confidence: number;
  /** The same after the reader's say, where it was asked. */
  readerConfidence?: number;
  covered: boolean;
}

/** The confidence that a quote needs. A chat model judges for itself. */
export const THRESHOLDS: Record<Strictness, number> = { lenient: 0.25, balanced: 0.4, strict: 0.75 };

/** The reader is slow, and seldom overturns a decision outside this range. */
const isClose = (confidence: number): boolean => confidence > 0.12 && confidence < 0.85;
/** How far the reader's log-odds move the confidence's. It is too sure of itself to count in full. */
const READER_SAY = 0.4;

/** A quote that was found through the conversation is right only if the message does follow up on it. */
export const chanceOnSubject = ({ retrieval, followUp }: SearchResult): number =>
  retrieval.history.length > 0 ? followUp : 1;

export async function decide(
  app: AnswerContext,
  found: SearchResult,
  quote: Quote,
  strictness: Strictness,
): Promise<Decision> {
  const { retrieval } = found;
  const needed = THRESHOLDS[strictness];
  if (retrieval.judge === 'keywords') {
    const confidence = keywordConfidence(retrieval, quote.units);
    return { confidence, covered: confidence >= needed };
  }
  const logit = weigh(
    (await modelsFor(app, retrieval)).calibration.confidence,
    await confidenceFeatures(app, retrieval, quote.weighing, quote.units),
  );
  const onSubject = chanceOnSubject(found);
  const confidence = onSubject * sigmoid(logit);
  // The reader knows only English.
  if (!app.reader || retrieval.judge !== 'english' || !isClose(confidence))
    return { confidence, covered: confidence >= needed };
  const readerConfidence = onSubject * sigmoid(logit - READER_SAY * (await readersDoubt(app, app.reader, quote)));
  return { confidence, readerConfidence, covered: readerConfidence >= needed };
}

/** The log-odds that the reader calls the question unanswerable, from the quote and from its passage. */
async function readersDoubt({ prompts }: AnswerContext, reader: Reader, { units, weighing }: Quote): Promise<number> {
  const { passage } = units[0]!;
  const doubt = async (text: string): Promise<number> => {
    const prompt = prompts.render('reader', { passage: `${labelOf(passage)}\n${text}`, question: weighing.standalone });
    const likelihood = Math.min(await reader.likelihood(prompt, 'unanswerable'), -1e-4);
    return likelihood - Math.log1p(-Math.exp(likelihood));
  };
  return mean([await doubt(units.map(({ text }) => text).join(' ')), await doubt(passage.text)]);
}
