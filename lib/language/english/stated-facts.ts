import { splitSentences } from '../sentences.ts';

const MAX_FACT_LENGTH = 200;
const MAX_PER_MESSAGE = 3;

const OPENING = String.raw`^(?:(?:hi|hello|hey|also|and|btw|by the way|fyi|actually|well)\W+)*`;
const LASTING = new RegExp(
  OPENING +
    String.raw`((?:i|we)(?: (?:now|also|still|just|recently|currently|already))? (?:own|use|run|live|bought|purchased|moved|prefer|subscribed?|(?:upgraded|switched) to|have (?=an? |the |two |\d))` +
    String.raw`|(?:i|we)(?:'m|'re| am| are) (?:now |currently )?(?:using|running|based|located|living|on the|in |an? )|(?:i|we)'ve (?:got|bought|moved)` +
    String.raw`|(?:my|our) (?:\w+ )?(?:model|plan|device|phone|laptop|computer|size|country|language|version|membership|subscription) is )`,
  'i',
);
/** A trouble or a request is soon over, and would mislead a later answer. */
const PASSING =
  /\b(?:question|problem|issue|complaint|hurry|rush|bit|little|trouble|broken?|not|never|if|wondering)\b|n't\b|\[[a-z ]+\]/i;
const CLAUSE_END =
  /[,;] |:| [-–—] | (?:and|but|so) (?=(?:i|we|it|my|how|what|when|where|can|do|does|is|would|want|need)\b)/i;

/** The lasting things that a customer says of themselves in a message, word for word. English only. */
export function statedFacts(message: string): string[] {
  return splitSentences(message.replaceAll('’', "'"))
    .flatMap((sentence) => sentence.split(CLAUSE_END))
    .filter(
      (clause) =>
        LASTING.test(clause) && !PASSING.test(clause) && !clause.endsWith('?') && clause.length <= MAX_FACT_LENGTH,
    )
    .map((clause) => `${clause.replace(new RegExp(OPENING, 'i'), '').replace(/[.!\s]+$/, '')}.`)
    .slice(0, MAX_PER_MESSAGE);
}

/** Names the things that a customer has only one of at a time, so that a new statement of one ends the old. */
export function topicOf(fact: string): string | undefined {
  if (/\b(?:live|living|based|located) in\b|\bmoved to\b|\bcountry is\b/i.test(fact)) return 'home';
  if (/\b(?:on the|(?:upgraded|switched) to)\b.*\b(?:plan|tier)\b|\b(?:plan|membership|subscription) is\b/i.test(fact))
    return 'plan';
  return /^(?:my|our) (\w+(?: \w+)?) is /i.exec(fact)?.[1]?.toLowerCase();
}
