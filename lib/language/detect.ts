import { STOP_WORDS } from './english/stop-words.ts';
import { fold } from './terms.ts';

/** Grammatical words of Spanish, French, German, Portuguese, Italian and Dutch that English lacks. */
const FOREIGN_STOP_WORDS: ReadonlySet<string> = new Set(
  `el la los las que como cual cuanto cuanta cuando donde puedo es de del por para una un mi tiene hay en y
  le les des du est quel quelle quels comment combien je puis mon une vous pour ce et ou sont au
  wie ist der das ich kann ein eine einen und viel wann wo gibt mein meine den dem sie fur zu
  qual quanto posso os um uma da meu il di che sono quale hoe het een ik wat kan mijn van`.split(/\s+/),
);

/** Whether a text is, on the face of it, not in English. It is a quick guard for English rules, and names no language. */
export function isForeign(question: string): boolean {
  const letters = question.match(/\p{L}/gu) ?? [];
  const otherScript = letters.filter((letter) => !/\p{sc=Latin}/u.test(letter));
  if (otherScript.length > letters.length / 4) return true;
  const words = fold(question).match(/\p{L}+/gu) ?? [];
  const countIn = (list: ReadonlySet<string>): number => words.filter((word) => list.has(word)).length;
  return countIn(FOREIGN_STOP_WORDS) >= 2 && countIn(FOREIGN_STOP_WORDS) > countIn(STOP_WORDS);
}
