import { clausesOf, subjectTerms, wording } from '../../language/english/clauses.ts';
import { GAP, NEXT_CLAUSE, REFUSAL } from '../../language/english/refusals.ts';
import { claimedValues, supportedValues } from '../../language/english/values.ts';
import { gloss, refusalClauses, rootsOf, termsOf } from '../../language/index.ts';

/** How many words that are not the customer's may name the subject, and follow it in a further clause. */
const OWN_WORDS = { first: 3, further: 1 };
/** In another language, the words of the refusal itself are among them. */
const OWN_ROOTS = 8;

export interface Refusal {
  /** Whether it is "I don't have information on" followed by words of the question. */
  namesGap: boolean;
  /** Whether it brings in figures or matter that the customer did not. */
  saysMore: boolean;
  /** The sentence's other clauses, which are checked like any claim. */
  rest: string;
}

/** Reads a sentence in which the model says that it cannot answer, wholly or in part. */
export function readRefusal(sentence: string, question: string, language = 'en'): Refusal | undefined {
  const translated = refusalClauses(sentence, language);
  if (translated) return readTranslated(translated, question, language);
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

function readTranslated(
  { refusing, other }: Record<'refusing' | 'other', string>,
  question: string,
  language: string,
): Refusal {
  const [said, asked] = [gloss(refusing, language), gloss(question, language)];
  const [roots, askedRoots, askedValues] = [rootsOf(said), rootsOf(asked), supportedValues(asked)];
  return {
    namesGap: !roots.isDisjointFrom(askedRoots),
    saysMore:
      roots.difference(askedRoots).size > OWN_ROOTS || claimedValues(said).some((value) => !askedValues.has(value)),
    rest: other,
  };
}
