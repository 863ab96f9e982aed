import { stemmer as arabicStem } from '@orama/stemmers/arabic';
import { stemmer as danishStem } from '@orama/stemmers/danish';
import { stemmer as dutchStem } from '@orama/stemmers/dutch';
import { stemmer as finnishStem } from '@orama/stemmers/finnish';
import { stemmer as frenchStem } from '@orama/stemmers/french';
import { stemmer as germanStem } from '@orama/stemmers/german';
import { stemmer as hungarianStem } from '@orama/stemmers/hungarian';
import { stemmer as indianStem } from '@orama/stemmers/indian';
import { stemmer as italianStem } from '@orama/stemmers/italian';
import { stemmer as norwegianStem } from '@orama/stemmers/norwegian';
import { stemmer as portugueseStem } from '@orama/stemmers/portuguese';
import { stemmer as romanianStem } from '@orama/stemmers/romanian';
import { stemmer as russianStem } from '@orama/stemmers/russian';
import { stemmer as spanishStem } from '@orama/stemmers/spanish';
import { stemmer as swedishStem } from '@orama/stemmers/swedish';
import { stemmer as turkishStem } from '@orama/stemmers/turkish';
import { stopwords as arabicStops } from '@orama/stopwords/arabic';
import { stopwords as danishStops } from '@orama/stopwords/danish';
import { stopwords as dutchStops } from '@orama/stopwords/dutch';
import { stopwords as finnishStops } from '@orama/stopwords/finnish';
import { stopwords as frenchStops } from '@orama/stopwords/french';
import { stopwords as germanStops } from '@orama/stopwords/german';
import { stopwords as hungarianStops } from '@orama/stopwords/hungarian';
import { stopwords as indianStops } from '@orama/stopwords/indian';
import { stopwords as italianStops } from '@orama/stopwords/italian';
import { stopwords as norwegianStops } from '@orama/stopwords/norwegian';
import { stopwords as portugueseStops } from '@orama/stopwords/portuguese';
import { stopwords as romanianStops } from '@orama/stopwords/romanian';
import { stopwords as russianStops } from '@orama/stopwords/russian';
import { stopwords as spanishStops } from '@orama/stopwords/spanish';
import { stopwords as swedishStops } from '@orama/stopwords/swedish';
import { stopwords as turkishStops } from '@orama/stopwords/turkish';
import { baseLanguage } from './tags.ts';

export interface Stemming {
  /** Takes a word in lower case, with its accents. */
  stem(word: string): string;
  stopWords: string[];
}

const BY_LANGUAGE = new Map<string, Stemming>([
  ['ar', { stem: arabicStem, stopWords: arabicStops }],
  ['da', { stem: danishStem, stopWords: danishStops }],
  ['de', { stem: germanStem, stopWords: germanStops }],
  ['es', { stem: spanishStem, stopWords: spanishStops }],
  ['fi', { stem: finnishStem, stopWords: finnishStops }],
  ['fr', { stem: frenchStem, stopWords: frenchStops }],
  ['hi', { stem: indianStem, stopWords: indianStops }],
  ['hu', { stem: hungarianStem, stopWords: hungarianStops }],
  ['it', { stem: italianStem, stopWords: italianStops }],
  ['nl', { stem: dutchStem, stopWords: dutchStops }],
  ['no', { stem: norwegianStem, stopWords: norwegianStops }],
  ['pt', { stem: portugueseStem, stopWords: portugueseStops }],
  ['ro', { stem: romanianStem, stopWords: romanianStops }],
  ['ru', { stem: russianStem, stopWords: russianStops }],
  ['sv', { stem: swedishStem, stopWords: swedishStops }],
  ['tr', { stem: turkishStem, stopWords: turkishStops }],
]);

/** Undefined for English, and for a language with no stemmer, whose Latin words are mostly English names and terms. */
export const stemmingOf = (language: string | null | undefined): Stemming | undefined =>
  language ? BY_LANGUAGE.get(baseLanguage(language)) : undefined;
