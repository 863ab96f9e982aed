/* Words and sentences. What is true of one language only is in its folder, such as `english/`. */

export { followUpCuesIn, questionsIn, valueAskedIn } from './asking.ts';
export { isForeign } from './detect.ts';
export { documentLanguage } from './document-language.ts';
export { gloss } from './gloss/gloss.ts';
export { countriesIn, rootsOf } from './gloss/likeness.ts';
export { asciiDigits } from './gloss/numbers.ts';
export { refusalClauses } from './gloss/refusals.ts';
export { valuesAcross } from './gloss/values.ts';
export { detectLanguage, languageOf, readsAsEnglish } from './identify.ts';
export { stemmingOf } from './stemming.ts';
export { baseLanguage, isSameLanguage, isEnglishTag, languageTag } from './tags.ts';
export { openingOf, phraseLanguage, wantsPerson, yesOrNo } from './phrases.ts';
export { readingOf, repliesIn } from './shipped.ts';
export { sentenceRanges, splitSentences } from './sentences.ts';
export { analyse, codesOf, fold, splitWords, termsIn, termsOf, type Word } from './terms.ts';
