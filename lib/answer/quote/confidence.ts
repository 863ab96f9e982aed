import { type Features, mean, sum } from '../../common/index.ts';
import { type Retrieval, type SearchContext, searchTextOf } from '../../knowledge/index.ts';
import { lacksAskedPrice, MEASURE_NOUNS, NOT_NEEDED_IN_ANSWER } from '../../language/english/question-form.ts';
import { codesOf, countriesIn, gloss, isSameLanguage, termsIn, termsOf } from '../../language/index.ts';
import type { Unit } from '../passages/units.ts';
import { shareFound, withLabel } from './sentence-scores.ts';
import type { AskedWord, WeighedUnit, Weighing } from './weigh-units.ts';

/** A longer message always has words that no passage meets, so its gaps mean less. */
const LONG_MESSAGE = 110;
/** Among fewer units than this, as in a short knowledge base, being the likeliest says little. */
const ENOUGH_RIVALS = 20;
/** The means over the fitted sets. */
const USUAL_SHARE = { unit: 0.52, quote: 0.81, document: 0.82 };

/** The quoted units as they were weighed, and measures over them. */
interface Quoted {
  units: Unit[];
  best: WeighedUnit;
  most(feature: string): number;
  /** How far the quote is from the one of these words that it meets worst. */
  gap(words: AskedWord[], encoder?: 'small' | 'large'): number;
}

/** What is known about whether the quote answers the question. All of it comes from the local models. */
export async function confidenceFeatures(
  app: SearchContext,
  retrieval: Retrieval,
  weighing: Weighing,
  units: Unit[],
): Promise<Features> {
  const { question, history } = retrieval;
  const best = weighing.units[0]!;
  const used = weighing.units.filter((weighed) => weighed === best || units.includes(weighed.unit));
  const quoted: Quoted = {
    units,
    best,
    most: (name) => Math.max(...used.map(({ features }) => Number(features[name]))),
    gap: (some, encoder = 'large') =>
      Math.max(0, ...some.map(({ place }) => 1 - Math.max(...used.map(({ matches }) => matches[encoder][place]!)))),
  };
  const quotedCodes = units.flatMap(({ passage }) => codesOf(searchTextOf(passage)));
  const rivalry = Math.min(1, (weighing.units.length - 1) / ENOUGH_RIVALS);
  const amongRivals = (share: number, usual: number): number => usual + rivalry * (share - usual);
  return {
    share: amongRivals(best.share, USUAL_SHARE.unit),
    quotedShare: amongRivals(sum(used.map(({ share }) => share)), USUAL_SHARE.quote),
    documentShare: amongRivals(Number(best.features.documentShare), USUAL_SHARE.document),
    missingCode:
      codesOf(question).some((code) => !quotedCodes.includes(code)) ||
      (retrieval.judge === 'multilingual' && isOfAnotherCountry(retrieval, units)),
    followsUp: history.length > 0,
    ...(retrieval.judge === 'multilingual'
      ? multilingualFeatures(retrieval, weighing, quoted)
      : await englishFeatures(app, retrieval, weighing, quoted)),
  };
}

async function englishFeatures(
  { relevance, dictionary }: SearchContext,
  { question }: Retrieval,
  { form, words }: Weighing,
  { units, best, most, gap }: Quoted,
): Promise<Features> {
  const [focusScore = 0] = await relevance.rerank(form.focus, [withLabel(best.unit)]);
  const inPassage = new Set(units.flatMap(({ passage }) => termsOf(searchTextOf(passage))));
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
  const texts = units.map(({ text }) => text);
  return {
    cosine: most('largeCosine'),
    inPassage: most('smallPassage'),
    focusGap: gap(focus),
    missingGap: gap(missing),
    rareGap: gap(missing.filter(isRare)),
    wantedGap: gap(wanted, 'small'),
    // The cross-encoder is right when it is sure. A low score often means only that the customer used other words.
    strongScore: Math.max(0, focusScore),
    lacksValue: form.wantedValue ? !texts.some((text) => form.wantedValue!.test(text)) : false,
    lacksPrice: lacksAskedPrice(form, texts),
    wantsValue: form.wantedValue !== undefined,
    yesOrNo: form.yesOrNo,
    howTo: form.howTo,
    isLong: question.length > LONG_MESSAGE,
  };
}

/** To the multilingual models two countries are as alike as two product codes, and they count the same. */
function isOfAnotherCountry({ question, language }: Retrieval, units: Unit[]): boolean {
  const asked = countriesIn(gloss(question, language));
  if (asked.length === 0) return false;
  const named = units.flatMap(({ passage }) => countriesIn(gloss(searchTextOf(passage), passage.language)));
  const quotesOne = units.some(({ text, passage }) => countriesIn(gloss(text, passage.language)).length > 0);
  return quotesOne && !asked.some((name) => named.includes(name));
}

/** They mean the same in every language, so weights that are fitted on some languages serve for others. */
function multilingualFeatures({ language }: Retrieval, { words }: Weighing, quoted: Quoted): Features {
  const { best, most, gap } = quoted;
  const { passage } = best.unit;
  const own = words.filter(({ isOwn }) => isOwn);
  const isAcross = !isSameLanguage(language, passage.language);
  return {
    inPassage: most('largePassage'),
    gap: gap(own),
    sentence: most('sentence'),
    passage: best.hit.rerankScore ?? most('sentence'),
    wordsFound: shareFound(own, searchTextOf(passage), passage.language),
    isAcross,
  };
}

/** Characters that only ask or connect in Chinese and Japanese. */
const ASKING_CHARACTERS =
  /什么|什麼|多少|多久|怎么|怎麼|如何|哪里|请问|可以|是否|[\p{sc=Hiragana}的了吗嗎呢是我你们們有几幾何]/gu;

/** For a language that the installed models cannot read: the share of the question's words that the quoted passage has. */
export function keywordConfidence({ question, language }: Retrieval, quoted: Unit[]): number {
  const present = new Set(termsIn(language, searchTextOf(quoted[0]!.passage)));
  return mean(termsIn(language, question.replace(ASKING_CHARACTERS, ' ')).map((term) => Number(present.has(term))));
}
