import { addressesTheAssistant } from '../../language/english/instructions.ts';
import { isAsking, SECOND_QUESTION } from '../../language/english/question-form.ts';
import { CLOSING_THANKS, PLEASANTRIES } from '../../language/english/small-talk.ts';
import { openingOf, repliesIn, splitSentences, termsOf } from '../../language/index.ts';

export type Understanding = ({ kind: 'smalltalk'; reply: string } | { kind: 'question'; parts: string[] }) & {
  /** Of the greeting or thanks in the message, when that is not English. */
  language?: string;
};

const MAX_PARTS = 3;

/** Tells small talk from a question, and a question into the parts that each need an answer. */
export function understand(message: string, expected?: string): Understanding {
  const { kinds, rest, language } = openingOf(message.replaceAll('’', "'").replace(/\s+/g, ' ').trim(), expected);
  if (!/[\p{L}\p{N}]/u.test(rest) && (kinds.length > 0 || /\p{Extended_Pictographic}/u.test(rest))) {
    const [answered] = PLEASANTRIES.find(([kind]) => kinds.includes(kind)) ?? PLEASANTRIES.at(-1)!;
    return { kind: 'smalltalk', reply: repliesIn(language ?? expected)[answered], language };
  }
  const sentences = splitSentences(rest.replace(CLOSING_THANKS, '')).filter((text) => !addressesTheAssistant(text));
  return { kind: 'question', parts: partsOf(sentences), language };
}

/** Each question takes the statements before it. One with no subject of its own stays with the last. */
function partsOf(sentences: string[]): string[] {
  const parts: string[] = [];
  let story: string[] = [];
  for (const clause of sentences.flatMap(clausesOf)) {
    story.push(clause);
    if (!/[?？؟]$/.test(clause) || termsOf(story.join(' ')).length === 0) continue;
    parts.push(story.join(' '));
    story = [];
  }
  const rest = story.join(' ');
  if (rest && (parts.length === 0 || (isAsking(rest) && termsOf(rest).length > 0))) parts.push(rest);
  else if (rest) parts.push(`${parts.pop()} ${rest}`);
  return parts.length > MAX_PARTS ? [...parts.slice(0, MAX_PARTS - 1), parts.slice(MAX_PARTS - 1).join(' ')] : parts;
}

function clausesOf(sentence: string): string[] {
  const clauses = sentence.split(SECOND_QUESTION);
  if (clauses.length < 2 || !isAsking(clauses[0]!) || termsOf(clauses[0]!).length === 0) return [sentence];
  return clauses.map((clause) => clause.replace(/[?.]?$/, '?'));
}
