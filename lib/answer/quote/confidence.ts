import { type Features, mean, sum } from '../../common/index.ts';
import { labelOf, type Retrieval, type SearchContext, searchTextOf } from '../../knowledge/index.ts';
import { lacksAskedPrice, MEASURE_NOUNS, NOT_NEEDED_IN_ANSWER } from '../../language/english/question-form.ts';
import { analyse, codesOf, FOREIGN_STOP_WORDS, termsOf } from '../../language/index.ts';
import type { Unit } from '../passages/units.ts';
import { withoutAddresses } from './links.ts';
import type { AskedWord, Weighing } from './weigh-units.ts';

/** A longer message always has words that no passage meets, so its gaps mean less. */
const LONG_MESSAGE = 110;
/** Among fewer units than this, as in a short knowledge base, being the likeliest says little. */
const ENOUGH_RIVALS = 20;
/** The means over the fitted sets. */
const USUAL_SHARE = { unit: 0.52, quote: 0.81, document: 0.82 };

/** What is known about whether the quote answers the question. All of it comes from the local models. */
export async function confidenceFeatures(
  { relevance, dictionary }: SearchContext,
  { question, history }: Retrieval,
  { form, words, units }: Weighing,
  quoted: Unit[],
): Promise<Features> {
  const best = units[0]!;
  const used = units.filter((weighed) => weighed === best || quoted.includes(weighed.unit));
  const [focusScore = 0] = await relevance.rerank(form.focus, [
    `${labelOf(best.unit.passage)}: ${withoutAddresses(best.unit.text)}`,
  ]);

  const inPassage = new Set(quoted.flatMap(({ passage }) => termsOf(searchTextOf(passage))));
  const measuresGiven = MEASURE_NOUNS.flatMap(([nouns, given]) => (given.test(best.unit.text) ? nouns : []));
  const subject = words.filter(
    ({ isOwn, terms }) =>
      isOwn && !terms.every((term) => NOT_NEEDED_IN_ANSWER.has(term) || measuresGiven.includes(term)),
  );
  const isFound = ({ terms }: AskedWord): boolean => terms.some((term) => inPassage.has(term));
  const isRare = ({ text }: AskedWord): boolean => (dictionary.sizes.get(text.toLowerCase()) ?? 60) > 10;
  const focus = subject.filter(({ inFocus }) => inFocus);
  const missing = focus.filter((word) => !isFound(word));
  const wanted = subject.filter(({ terms }) => termsOf(form.wantedThing ?? '').includes(terms[0]!));
  const most = (name: string): number => Math.max(...used.map(({ features }) => Number(features[name])));
  const quotedCodes = quoted.flatMap(({ passage }) => codesOf(searchTextOf(passage)));
  /** How far the quote is from the one of these words that it meets worst. */
  const gap = (some: AskedWord[], encoder: 'small' | 'large' = 'large'): number =>
    Math.max(0, ...some.map(({ place }) => 1 - Math.max(...used.map(({ matches }) => matches[encoder][place]!))));
  const rivalry = Math.min(1, (units.length - 1) / ENOUGH_RIVALS);
  const amongRivals = (share: number, usual: number): number => usual + rivalry * (share - usual);

  return {
    cosine: most('largeCosine'),
    inPassage: most('smallPassage'),
    focusGap: gap(focus),
    missingGap: gap(missing),
    rareGap: gap(missing.filter(isRare)),
    wantedGap: gap(wanted, 'small'),
    // The cross-encoder is right when it is sure. A low score often means only that the customer used other words.
    strongScore: Math.max(0, focusScore),
    share: amongRivals(best.share, USUAL_SHARE.unit),
    quotedShare: amongRivals(sum(used.map(({ share }) => share)), USUAL_SHARE.quote),
    documentShare: amongRivals(Number(best.features.documentShare), USUAL_SHARE.document),
    missingCode: codesOf(question).some((code) => !quotedCodes.includes(code)),
    lacksValue: form.wantedValue ? !quoted.some(({ text }) => form.wantedValue!.test(text)) : false,
    lacksPrice: lacksAskedPrice(
      form,
      quoted.map(({ text }) => text),
    ),
    wantsValue: form.wantedValue !== undefined,
    yesOrNo: form.yesOrNo,
    howTo: form.howTo,
    isLong: question.length > LONG_MESSAGE,
    followsUp: history.length > 0,
  };
}

/** Characters that only ask or connect in Chinese and Japanese. */
const ASKING_CHARACTERS =
  /什么|什麼|多少|多久|怎么|怎麼|如何|哪里|请问|可以|是否|[\p{sc=Hiragana}的了吗嗎呢是我你们們有几幾何]/gu;

/** For languages that the local models cannot read: the share of the question's words that the quoted passage has. */
export function keywordConfidence(retrieval: Retrieval, quoted: Unit[]): number {
  const present = new Set(termsOf(searchTextOf(quoted[0]!.passage)));
  const asked = analyse(retrieval.question.replace(ASKING_CHARACTERS, ' '));
  return mean(
    asked.filter(({ spelling }) => !FOREIGN_STOP_WORDS.has(spelling)).map(({ term }) => Number(present.has(term))),
  );
}
