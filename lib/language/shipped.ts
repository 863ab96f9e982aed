import * as arabic from './arabic/chat.ts';
import { reading as arabicReading } from './arabic/reading.ts';
import * as chinese from './chinese/chat.ts';
import { reading as chineseReading } from './chinese/reading.ts';
import * as dutch from './dutch/chat.ts';
import { reading as dutchReading } from './dutch/reading.ts';
import { replies as english } from './english/replies.ts';
import * as french from './french/chat.ts';
import { reading as frenchReading } from './french/reading.ts';
import * as german from './german/chat.ts';
import { reading as germanReading } from './german/reading.ts';
import * as italian from './italian/chat.ts';
import { reading as italianReading } from './italian/reading.ts';
import * as japanese from './japanese/chat.ts';
import { reading as japaneseReading } from './japanese/reading.ts';
import * as portuguese from './portuguese/chat.ts';
import { reading as portugueseReading } from './portuguese/reading.ts';
import * as spanish from './spanish/chat.ts';
import { reading as spanishReading } from './spanish/reading.ts';
import { baseLanguage } from './tags.ts';
import type { Phrases, Reading, Replies } from './types.ts';

/** The shipped languages other than English. All that is in their folders is model-written. */
export const SHIPPED: ReadonlyMap<string, { phrases: Phrases; replies: Replies; reading: Reading }> = new Map([
  ['es', { ...spanish, reading: spanishReading }],
  ['de', { ...german, reading: germanReading }],
  ['fr', { ...french, reading: frenchReading }],
  ['pt', { ...portuguese, reading: portugueseReading }],
  ['it', { ...italian, reading: italianReading }],
  ['nl', { ...dutch, reading: dutchReading }],
  ['ja', { ...japanese, reading: japaneseReading }],
  ['zh', { ...chinese, reading: chineseReading }],
  ['ar', { ...arabic, reading: arabicReading }],
]);

/** English for a language that is not shipped. */
export const repliesIn = (language = 'en'): Replies => SHIPPED.get(baseLanguage(language))?.replies ?? english;

export const readingOf = (language: string): Reading | undefined => SHIPPED.get(baseLanguage(language))?.reading;
