import { compile, unaccented, wholeWords, WORD_START } from '../patterns.ts';
import { readingOf } from '../shipped.ts';

/** A sentence in which a model says that it cannot answer, in a shipped language other than English, cut at its "but". */
export function refusalClauses(sentence: string, language: string): Record<'refusing' | 'other', string> | undefined {
  const reading = readingOf(language);
  if (!reading) return undefined;
  const refusal = compile(`${WORD_START}(?:${reading.refusal})`);
  const clauses = unaccented(sentence).split(compile(`[;؛]|${wholeWords(reading.glossary.but)}`));
  const { refusing, other = [] } = Object.groupBy(clauses, (clause) => (refusal.test(clause) ? 'refusing' : 'other'));
  return refusing && { refusing: refusing.join(', '), other: other.join(', ') };
}
