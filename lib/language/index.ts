/* Words and sentences. What is true of one language only is in its folder, such as `english/`. */

export { FOREIGN_STOP_WORDS, isForeign } from './detect.ts';
export { detectLanguage, languageOf } from './identify.ts';
export { baseLanguage, isEnglishTag, languageTag } from './tags.ts';
export { sentenceRanges, splitSentences } from './sentences.ts';
export { analyse, codesOf, fold, termsOf, type Word } from './terms.ts';
