import { type Calibration, type Features, sigmoid, weigh } from '../calibration/linear.ts';
import { mean } from '../numbers.ts';
import { searchTextOf } from '../search/search-text.ts';
import type { SearchResult } from '../search/search.ts';
import { FOREIGN_STOP_WORDS } from '../text/language.ts';
import { analyse, codesOf, termsOf } from '../text/terms.ts';
import { GIVES_TIME } from './question-form.ts';
import { inItsPlace, type Unit } from './quote/units.ts';
import type { Weighing } from './quote/weigh-units.ts';

/** Words that frame a question. A passage can answer it without any of them. */
const FRAMING = new Set(
  termsOf(
    `long cost price charge fee pay take offer happen mean work use make give come find look know help information
    question wonder ask say think try possible able allowed way thing kind sort exactly actually usually available
    policy option method process procedure requirement rule detail`,
  ),
);

/** Nouns for a measure, each with the way that a text gives one instead of naming it. */
const MEASURES: [nouns: string[], given: RegExp][] = [
  [termsOf('window period timeframe duration deadline cutoff turnaround time'), GIVES_TIME],
  [termsOf('threshold amount rate'), /\d/],
];

/** What is known about whether the quote answers the question. All of it comes from the local judge. */
export function confidenceFeatures(
  { retrieval, followUp, hits }: SearchResult,
  { form, words, units }: Weighing,
  quoted: Unit[],
): Features {
  const best = units[0]!;
  const used = units.filter(({ unit }) => quoted.includes(unit));
  const inPassage = new Set(quoted.flatMap(({ passage }) => termsOf(searchTextOf(passage))));
  const measuresGiven = MEASURES.flatMap(([nouns, given]) => (given.test(best.unit.text) ? nouns : []));
  const inFocus = new Set(termsOf(form.focus));
  const subject = words
    .map((word, index) => {
      const terms = termsOf(word);
      const found = terms.some((term) => inPassage.has(term));
      return {
        terms,
        found,
        focused: terms.some((term) => inFocus.has(term)),
        known: terms.some((term) => retrieval.statistics.counts[term]),
        isName: /^\p{Lu}/u.test(word) && new RegExp(`[\\p{Ll},] ${RegExp.escape(word)}`, 'u').test(retrieval.question),
        match: Math.max(...used.map(({ wordMatches }) => wordMatches[index]!)),
      };
    })
    .filter(({ terms }) => !terms.every((term) => FRAMING.has(term) || measuresGiven.includes(term)));
  const focus = subject.filter(({ focused }) => focused);
  const missing = focus.filter(({ found }) => !found);
  const gap = (some: typeof subject): number => Math.max(0, ...some.map(({ match }) => 1 - match));
  const quotedCodes = quoted.flatMap(({ passage }) => codesOf(searchTextOf(passage)));
  return {
    passageScore: Math.max(...hits.slice(0, 5).map(({ rerankScore }) => rerankScore ?? -12)),
    unitScore: Math.max(...used.map(({ rerankScore }) => rerankScore)),
    focusScore: Math.max(...used.map(({ focusScore }) => focusScore)),
    strongScore: Math.max(0, ...used.map(({ focusScore }) => focusScore)),
    cosine: Math.max(...used.map(({ cosine }) => cosine)),
    share: best.share,
    quotedShare: used.reduce((total, { share }) => total + share, 0),
    worstGap: gap(focus),
    missingGap: gap(missing),
    unknownGap: gap(missing.filter(({ known }) => !known)),
    missingShare: mean(focus.map(({ found }) => Number(!found))),
    unknownName: subject.some(({ isName, known }) => isName && !known),
    missingCode: codesOf(retrieval.question).some((code) => !quotedCodes.includes(code)),
    lacksValue: form.wantedValue ? !quoted.some(({ text }) => form.wantedValue!.test(text)) : false,
    wantedGap: gap(subject.filter(({ terms }) => termsOf(form.wantedThing ?? '').includes(terms[0]!))),
    yesOrNo: form.yesOrNo,
    howTo: form.howTo,
    words: Math.log(1 + subject.length),
    found: Math.log(1 + subject.filter(({ found }) => found).length),
    agrees: best.hit === hits[0],
    followUp,
  };
}

export function confidenceOf({ onSubject, covers }: Calibration, features: Features): number {
  return sigmoid(weigh(onSubject, features)) * sigmoid(weigh(covers, features));
}

/** The question asks about E-509 and the quote is about E-305. No degree of similarity makes that an answer. */
export function namesAnotherCode(question: string, quoted: Unit[]): boolean {
  const shapeOf = (code: string): string => code.replace(/\d+/g, '0');
  const present = quoted.flatMap((unit) => codesOf(inItsPlace(unit)));
  const asked = codesOf(question);
  return (
    !asked.some((code) => present.includes(code)) && asked.some((code) => present.map(shapeOf).includes(shapeOf(code)))
  );
}

/** Characters that only ask or connect in Chinese and Japanese. */
const ASKING_CHARACTERS =
  /什么|什麼|多少|多久|怎么|怎麼|如何|哪里|请问|可以|是否|[\p{sc=Hiragana}的了吗嗎呢是我你们們有几幾何]/gu;

/** For languages that the judge cannot read: the share of the question's words that the quoted passage has. */
export function keywordConfidence({ retrieval }: SearchResult, quoted: Unit[]): number {
  const present = new Set(termsOf(searchTextOf(quoted[0]!.passage)));
  const asked = analyse(retrieval.question.replace(ASKING_CHARACTERS, ' '));
  return mean(
    asked.filter(({ spelling }) => !FOREIGN_STOP_WORDS.has(spelling)).map(({ term }) => Number(present.has(term))),
  );
}
