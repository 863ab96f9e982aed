import { termsOf } from '../../language/terms.ts';
import { clausesOf, subjectTerms, wording } from '../../language/english/clauses.ts';
import { claimedValues, supportedValues } from '../../language/english/values.ts';

const REFUSAL = new RegExp(
  [
    String.raw`\b(?:i|we) (?:do not|don't|didn't|did not) (?:currently )?(?:have|know|see|find)\b(?:.{0,40}\b(?:information|details?|answer|data)\b|\W*$| (?:if|whether|that|about)\b)`,
    String.raw`\bi(?: am|'m)? (?:can ?not|can't|could ?not|couldn't|unable to|not able to|was unable to) (?:find|answer|help|assist|say|tell|provide|confirm|locate|determine)\b`,
    String.raw`\bi(?: am|'m) not (?:sure|certain)\b|\b(?:i have|we have|there is|there's) no (?:\w+ )?(?:information|mention|details)\b`,
    String.raw`\b(?:passages?|context|documents?|documentation|sources?|information|knowledge base)(?: \w+){0,3} (?:do|does)(?: not|n't) (?:\w+ )?(?:say|mention|specify|contain|cover|include|provide|state|address|answer)\b`,
    String.raw`\b(?:not|isn't|aren't) (?:\w+ )?(?:mentioned|specified|stated|covered|addressed|provided|available|found|included) (?:in|by) (?:the|my|our) (?:\w+ )?(?:passages?|context|documents?|documentation|sources?|information|knowledge base)\b`,
    String.raw`\b(?:that|this) information is(?: not|n't) available\b`,
  ].join('|'),
  'i',
);
/** How the model is told to name a part of the question that is not covered. */
const GAP = /\bi do not have (?:any )?(?:information|details) (?:on|about|regarding) /;
const NEXT_CLAUSE =
  /;\s|\s[-–]\s|\s?—\s?|,\s(?=(?:but|so|though|although|however|as|and (?:i|we|you))\b)|,?\s(?=because\b)|,\s(?=I\b)/;
/** How many words that are not the customer's may name the subject, and follow it in a further clause. */
const OWN_WORDS = { first: 3, further: 1 };

export interface Refusal {
  /** Whether it is "I don't have information on" followed by words of the question. */
  namesGap: boolean;
  /** Whether it brings in figures or matter that the customer did not. */
  saysMore: boolean;
  /** The sentence's other clauses, which are checked like any claim. */
  rest: string;
}

/** Reads a sentence in which the model says that it cannot answer, wholly or in part. */
export function readRefusal(sentence: string, question: string): Refusal | undefined {
  const { refusing = [], other = [] } = Object.groupBy(sentence.split(NEXT_CLAUSE), (clause) =>
    REFUSAL.test(clause) ? 'refusing' : 'other',
  );
  if (refusing.length === 0) return undefined;
  const text = wording(refusing.join('\n'));
  const [asked, askedValues] = [new Set(subjectTerms(question)), supportedValues(question)];
  const named = text.replace(GAP, '').replace(REFUSAL, '');
  const ownWords = clausesOf(named).map(
    (clause) => subjectTerms(clause.text).filter((term) => !asked.has(term)).length,
  );
  const saysMore =
    ownWords.some((count, index) => count > (index === 0 ? OWN_WORDS.first : OWN_WORDS.further)) ||
    claimedValues(refusing.join('\n')).some((value) => !askedValues.has(value));
  const namesGap = GAP.test(text) && termsOf(named).some((term) => termsOf(question).includes(term));
  return { namesGap, saysMore, rest: other.join(', ') };
}
