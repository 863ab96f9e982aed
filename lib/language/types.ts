/* What a shipped language must supply. Strings are patterns (see `compile`), unless they say otherwise. */

export type Pleasantry = 'goodbye' | 'thanks' | 'identity' | 'greeting' | 'acknowledgement';

/** What customers write that is no question for the documents. */
export interface Phrases {
  pleasantries: Record<Pleasantry, string>;
  yes: string;
  no: string;
  please: string;
  /** Matched in a clause without its punctuation and apostrophes. */
  asksForPerson: string[];
  /** In such a clause, words that decline a person, or make it a question about the rules. */
  notAsking: string;
}

/** The replies that come from no document, as plain text. */
export interface Replies extends Record<Pleasantry, string> {
  handedOver: string;
  alreadyHandedOver: string;
  replyComesHere: string;
  leaveEmail: string;
  /** Before a list of what a tool still needs. */
  needsDetails: string;
  confirm(action: string): string;
  yesOrNo: string;
  noLongerWaiting: string;
  cancelled: string;
  done(action: string): string;
  declined(action: string): string;
  outcomeUnknown: string;
  notCovered(subject: string): string;
}

/** The English units that the sentence check reads. */
export type UnitName =
  | 'seconds'
  | 'minutes'
  | 'hours'
  | 'days'
  | 'business days'
  | 'weeks'
  | 'months'
  | 'years'
  | 'percent'
  | 'kg'
  | 'km'
  | 'miles'
  | 'cm'
  | 'inches'
  | 'mb'
  | 'gb'
  | 'tb'
  | '$'
  | '€'
  | '£'
  | '¥';

/** What it takes to read a language's sentences and figures, beyond what `Intl` knows. */
export interface Reading {
  /** Abbreviations, without their last full stop, by whether that can also end a sentence. */
  abbreviations?: { neverLast: string; beforeNumber: string; sometimesLast: string };
  /** Words that often open a sentence, in that spelling. */
  openers?: string;
  /** Words, not patterns. Each has the value after the last, unless it gives its own: `cent=100`. A slash parts spellings. */
  numbers: string;
  /** Number words that are also other words, and so count only before a unit. */
  doubtfulNumbers?: string;
  /** What else may follow a number word and show it to be one. */
  counters?: string;
  /** Whether "five and twenty" is one number. */
  unitsFirst?: boolean;
  units: Partial<Record<UnitName, string>>;
  /** Between the ends of a range. */
  to: string;
  /** After the hour of a time of day. Where there is none, "14 hours" may be a time too. */
  oClock?: string;
  /** Particles that are joined to the front of a word. */
  prefixes?: string;
  /** Set phrases, put plainly before anything else is read. */
  idioms: [pattern: string, plain: string][];
  /** The words that the check needs, under their English. `only` is for all that rule something out without a "not". */
  glossary: Record<'not' | 'only' | 'if' | 'after' | 'but' | 'weekend', string>;
  /** How a chat model says that it cannot answer. */
  refusal: string;
}
