import { splitSentences } from '../sentences.ts';
import { termsOf } from '../terms.ts';

const ASKING =
  /\b(?:hows?|whats?|which|when|wheres?|who|why)\b|^\W*(?:(?:and|also|plus)\W+)*(?:can|could|do|does|did|is|are|am|will|would|should|may|must|have|has)\b/i;
const YES_OR_NO =
  /(?:^|[,.;]\s)(?:and |so |but )?(?:can|could|do|does|did|is|are|am|will|would|should|may|must|have|has)\b/i;
const OPEN_QUESTION = /\b(?:hows?|whats?|which|when|wheres?|who|why)\b/i;
const HOW_TO =
  /\bhow (?:do|can|should|would|does) (?:i|we|you|one)\b|\bhow to\b|\b(?:steps|procedure|process|instructions)\b|\bwhat (?:do|should) i do\b/i;

const WANTED_THING = /\b(?:which|what(?: is| are|'s)?(?: the| your)?|how (?:many|much)) (\p{L}+(?: \p{L}+)?)/iu;

const NUMBER = String.raw`(?:\d|\b(?:one|two|three|four|five|six|seven|eight|nine|ten|twelve|once|twice|unlimited)\b)`;
const TIME_UNIT = String.raw`(?:second|minute|hour|day|night|week|month|year)s?`;

export const GIVES_TIME = new RegExp(String.raw`${NUMBER}[\w -]{0,14}\b${TIME_UNIT}\b|\d ?[ap]\.?m\b|\d:\d\d`, 'i');

/** For each kind of value: how a question asks for it, and how a sentence gives it. */
const VALUE_KINDS: [asks: RegExp, gives: RegExp][] = [
  [
    /\bhow much (?:is|are|for|extra|would|will|do|does)\b(?!.*\b(?:weigh|hold|use|get)\b)|\bhow much\W*$|\b(?:costs?|prices?|fees?|surcharge|charge for)\b/i,
    /[$£€¥]|\dp\b|%.{0,30}\b(?:fee|charge)|\b(?:fee|charge)\b.{0,30}%|\b(?:free|no (?:extra )?(?:charge|cost|fee)|dollars|euros|USD|EUR|GBP)\b/i,
  ],
  [
    new RegExp(String.raw`\bhow (?:long|soon|quickly|often|frequently|many ${TIME_UNIT})\b|\bturnaround\b`, 'i'),
    new RegExp(
      String.raw`(?:${NUMBER}|\ba\b|\bevery\b|\bsame\b|\bnext\b)[\w -]{0,14}\b${TIME_UNIT}\b|\b(?:never|immediately|lifetime|every \d)`,
      'i',
    ),
  ],
  [/\bwhat time\b|\b(?:opening|your|the \w+(?: \w+)?) hours\b/i, /\d ?[ap]\.?m\b|\d:\d\d|\b(?:noon|midnight|24)\b/i],
  [
    /\b(?:phone number|number (?:to|do i|should i) (?:call|ring)|who (?:do|should) i (?:call|ring))\b/i,
    /\d{3}[- ]\d{3}|\bcall \d/i,
  ],
  [
    /\bhow (?:many|much|far|heavy|big|wide|tall|fast|high|old|loud|deep|large|small)\b|\b(?:weighs?|weight|dimensions|maximum|minimum)\b/i,
    new RegExp(NUMBER, 'i'),
  ],
];

export interface QuestionForm {
  /** The sentences that ask, without the story before them. */
  focus: string;
  yesOrNo: boolean;
  howTo: boolean;
  /** Matches a sentence that gives the kind of value asked for. */
  wantedValue?: RegExp;
  /** The thing named in "which carrier" or "how many gears". */
  wantedThing?: string;
}

export const isAsking = (sentence: string): boolean => /[?？]/.test(sentence) || ASKING.test(sentence);

/** `previous` is the question that this one follows up. "And in Canada?" asks what that one asked. */
export function questionForm(question: string, previous = ''): QuestionForm {
  const sentences = splitSentences(question);
  const marked = sentences.filter((sentence) => /[?？]/.test(sentence));
  const asking = marked.length > 0 ? marked : sentences.filter(isAsking).slice(-1);
  // "Is that normal?" has no subject without the story before it.
  const focus = termsOf(asking.join(' ')).length >= 2 ? asking.join(' ') : question;
  const yesOrNo = YES_OR_NO.test(focus) && !OPEN_QUESTION.test(focus);
  const isElliptical = !yesOrNo && !OPEN_QUESTION.test(focus.replace(/\b(?:what|how) about\b/i, ''));
  const kindAskedIn = (text: string): number => VALUE_KINDS.findIndex(([asks]) => asks.test(text));
  const kind = kindAskedIn(focus) < 0 && isElliptical ? kindAskedIn(previous) : kindAskedIn(focus);
  return {
    focus,
    yesOrNo,
    howTo: HOW_TO.test(focus),
    wantedValue: VALUE_KINDS[kind]?.[1],
    wantedThing: WANTED_THING.exec(focus)?.[1],
  };
}

const ASKS_PRICE =
  /\bhow much\b.*\b(?:cost|charge)\b|\bwhat(?:'s| is| are) the (?:price|cost|fee)s?\b|\bwhat does .* cost\b/i;
const SPEAKS_OF_PRICE =
  /\p{Sc}|\d ?(?:p|kr)\b|\b(?:costs?|prices?|fees?|charges?|pay)\b[^.]*(?:\d|depend|var[yi])|\b(?:free|included|nothing|no (?:\w+ )?(?:charge|cost|fee)|dollars|euros|pounds|USD|EUR|GBP|CHF)\b/iu;

/** A text that never speaks of money cannot say what something costs, however close its subject. */
export function lacksAskedPrice({ focus }: QuestionForm, quoted: string[]): boolean {
  return ASKS_PRICE.test(focus) && !quoted.some((text) => SPEAKS_OF_PRICE.test(text));
}

/** Where a second question starts within a sentence. */
export const SECOND_QUESTION =
  /(?:,? and(?: also)?|,? also|,? plus|;),? (?=(?:hows?|(?:by )?whats?|which|when|wheres?|who|why)\b|does (?!not)|(?:can|could|do|does|is|are|will) (?:i|we|you|it|there|the|my|they|an?)\b)|, and (?=(?:can|do|does|is|are|will) )/gi;

/** Words that frame a question. A passage can answer it without any of them. */
export const NOT_NEEDED_IN_ANSWER = new Set(
  termsOf(
    `long cost price charge fee pay take offer happen mean work use make give come find look know help information
    question wonder ask say think try possible able allowed way thing kind sort exactly actually usually available
    policy option method process procedure requirement rule detail info show learn understand explain interested`,
  ),
);

/** Nouns for a measure, each with the way that a text gives one instead of naming it. */
export const MEASURE_NOUNS: [nouns: string[], given: RegExp][] = [
  [termsOf('window period timeframe duration deadline cutoff turnaround time'), GIVES_TIME],
  [termsOf('threshold amount rate'), /\d/],
];

/** The words of a question that say what it is about, as they were typed. */
export const subjectWords = (question: string): string[] =>
  (question.match(/[\p{L}\p{N}]+(?:[-.][\p{L}\p{N}]+)*/gu) ?? []).filter((word) =>
    termsOf(word).some((term) => !NOT_NEEDED_IN_ANSWER.has(term)),
  );
