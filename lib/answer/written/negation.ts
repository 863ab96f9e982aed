import { AT_AND, clausesOf, isPlain, subjectTerms, wording } from '../../language/english/clauses.ts';
import { CONDITION, DESCRIBES, LIMITS, NOT, OPPOSITE, RESTRICTS } from '../../language/english/negation.ts';
import { STOP_WORDS } from '../../language/english/stop-words.ts';
import { termsOf } from '../../language/index.ts';
import type { Statement } from './statements.ts';

/*
 * Finds a "not" that was dropped or added. English can deny a thing in many ways, so a clause is
 * judged only where it keeps close to the words of one clause of the passage.
 */

interface Assertion {
  text: string;
  /** Undefined for a condition, a question or a double negative, which may be put either way. */
  denies?: boolean;
  terms: Set<string>;
  /** The terms after its "not". */
  denied: string[];
  /** The terms that stand behind "non-" or "un-". */
  opposed: Set<string>;
}

/** What one statement of a passage asserts. */
export interface Said {
  statement: Statement;
  assertions: Assertion[];
  /** Its own terms, and those of what stands around it. */
  context: Set<string>;
}

export const hasNot = (text: string): boolean => wording(text).search(NOT) >= 0;

const bare = (text: string): string => text.replace(NOT, ' ').replace(OPPOSITE, '$1$2');
const allTerms = (text: string): string[] => termsOf(bare(text));

/** Whether a clause is only the start of a list of subjects, as in "but rust | and dents are not covered". */
function isNoun(clause = ''): boolean {
  const words = clause.replace(/^(?:but|while|(?:al)?though|and|so) /, '').split(' ');
  return words.length <= 2 && !words.some((word) => STOP_WORDS.has(word));
}

function assertionsIn(sentence: string): Assertion[] {
  const clauses: string[] = [];
  // A "not" reaches over the "or" and the commas of a list, up to a clause with a verb of its own.
  for (const { text, joint } of clausesOf(wording(sentence).replace(/^\W*(?:yes|no)\s?[,.!:—-]\s*/, ''))) {
    const isListed = /^[^\d ]+(?: [^\d ]+)?$/.test(text) || (text.startsWith('or ') && clauses.at(-1)?.match(NOT));
    const goesOn = joint >= AT_AND && ((isListed && !text.match(NOT)) || isNoun(clauses.at(-1)));
    clauses.push(goesOn && clauses.length > 0 ? `${clauses.pop()} ${text}` : text);
  }
  return clauses.map((text) => {
    const nots = [...text.matchAll(NOT)];
    const isOpen = nots.length > 1 || CONDITION.test(text) || DESCRIBES.test(text) || sentence.endsWith('?');
    const terms = new Set(allTerms(text));
    const after = nots[0] ? allTerms(text.slice(nots[0].index)) : [];
    return {
      text,
      denies: isOpen ? undefined : nots.length === 1,
      terms,
      denied: after.length > 0 ? after : [...terms],
      opposed: new Set([...text.matchAll(OPPOSITE)].flatMap(([, non, un]) => termsOf((non ?? un)!))),
    };
  });
}

export function saidIn(statement: Statement): Said {
  const { unit, text, subject, nearby, place, column } = statement;
  const context = new Set(allTerms(wording([text, subject, nearby, place].join('\n'))));
  // A cell such as "No" answers its column's name, and a list entry finishes its lead-in.
  const [row, name = ''] = subject.split('\n');
  const cell = subjectTerms(bare(wording(text))).length === 0 ? `${row} ${text} ${name}` : `${row}; ${text}`;
  const whole = column ? cell : `${subject.replace(/:$/, ' ')}${text}`;
  const answer = unit.text.endsWith('?') ? /^(?:Yes|No)\b(?=[,.!])/.exec(unit.next?.text ?? '')?.[0] : undefined;
  const assertions = assertionsIn(whole).map((assertion) => ({
    ...assertion,
    ...(unit.kind === 'heading' && { denies: undefined }),
    ...(answer && { denies: answer === 'No' }),
  }));
  return { statement, assertions, context };
}

/** A clause of the sentence that says the opposite of the passages, if there is one. */
export function reversedClause(sentence: string, said: Said[]): string | undefined {
  const sentenceTerms = [...new Set(allTerms(wording(sentence)))];
  const known = ({ context }: Said): number => sentenceTerms.filter((term) => context.has(term)).length;
  for (const claim of assertionsIn(sentence)) {
    if (claim.denies === undefined) continue;
    const fit = (source: Said): number =>
      [...claim.terms].filter((term) => source.assertions.some(({ terms }) => terms.has(term))).length +
      known(source) / 4;
    const best = Math.max(...said.map(fit));
    const closest = said.filter((source) => fit(source) === best);
    if (closest.length > 0 && closest.every((source) => known(source) >= 2 && reverses(claim, source, sentence)))
      return `it says the opposite of "${closest[0]!.statement.unit.text}"`;
  }
  return undefined;
}

function reverses(claim: Assertion, source: Said, sentence: string): boolean {
  const shared = (other: Assertion): string[] => [...claim.terms].filter((term) => other.terms.has(term));
  const related = source.assertions.filter((other) => shared(other).length > 0);
  const unknown = subjectTerms(bare(claim.text)).filter((term) => !source.context.has(term));

  // "Non-refundable" is the opposite of "refundable", and agrees with "cannot be refunded".
  const { text, subject, place } = source.statement;
  const around = wording([text, subject, place].join('\n'));
  if (opposes(claim.text, around) || opposes(around, claim.text))
    return unknown.length === 0 && related.length > 0 && related.every(({ denies = false }) => denies === claim.denies);
  if (related.some((other) => shared(other).some((term) => claim.opposed.has(term) !== other.opposed.has(term))))
    return false;
  return claim.denies
    ? addsNot(claim, related, unknown, source, sentence)
    : dropsNot(claim, related, unknown, source, sentence);
}

/** Whether a text has a word only behind "un-" or "non-", and the other has it only without. */
function opposes(text: string, other: string): boolean {
  const hasBare = (within: string, word: string): boolean =>
    within
      .replace(OPPOSITE, ' ')
      .split(/\P{L}+/u)
      .includes(word);
  return [...text.matchAll(OPPOSITE)].some(
    ([whole, non, un = non!]) => hasBare(other, un) && !hasBare(text, un) && !other.includes(whole),
  );
}

const setsOtherLimit = (sentence: string, sourceText: string): boolean =>
  wording(sentence)
    .match(LIMITS)
    ?.some((word) => !sourceText.includes(word)) ?? false;

function addsNot(claim: Assertion, related: Assertion[], unknown: string[], source: Said, sentence: string): boolean {
  const sourceText = wording(source.statement.text);
  // A word of its own may be what it rightly denies: "not on Solo", where the passage says "on Studio".
  if (unknown.length > 0 || related.some(({ text }) => text.match(NOT))) return false;
  if (sourceText.match(RESTRICTS)?.some((word) => !claim.text.includes(word))) return false;
  if (setsOtherLimit(sentence, sourceText)) return false;
  // A later clause may leave out its subject, which the sentence opens with.
  const [opening] = subjectTerms(bare(wording(sentence)));
  if (opening && !source.context.has(opening)) return false;
  return related.some(
    ({ denies, terms }) => denies === false && claim.denied.slice(0, 2).every((term) => terms.has(term)),
  );
}

function dropsNot(claim: Assertion, related: Assertion[], unknown: string[], source: Said, sentence: string): boolean {
  // "Cannot be returned unless faulty" agrees with "faulty ones can be returned".
  if (related.some(({ text }) => /^(?:unless|until|except)\b/.test(text))) return false;
  const sourceText = wording(source.statement.text);
  if (sourceText.match(LIMITS) && setsOtherLimit(sentence, sourceText)) return false;
  const terms = [...claim.terms];
  const isAffirmed = (term: string): boolean => related.some((other) => !other.denies && other.terms.has(term));
  return related.some((denial) => {
    if (!denial.denies || claim.text.match(RESTRICTS)?.some((word) => !denial.text.includes(word))) return false;
    const verb = terms.indexOf(denial.denied[0]!);
    const matter = [...denial.terms].filter((term) => !isPlain(term));
    // "And are not covered" speaks of the subject before it.
    if (matter.length === 0) return verb >= 0 && unknown.length === 0 && !isAffirmed(terms[verb]!);
    if (!matter.some((term) => claim.terms.has(term) && !isAffirmed(term))) return false;
    // A new word before the verb may be another subject, and one in its place may be its opposite.
    if (verb >= 0) return unknown.length <= 1 && unknown.every((term) => terms.indexOf(term) > verb);
    return unknown.length === 0 && (isPlain(denial.denied[0]!) || denial.denied.some((term) => claim.terms.has(term)));
  });
}
