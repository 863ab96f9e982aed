import { addressesTheAssistant } from '../../language/english/instructions.ts';
import { isAsking, SECOND_QUESTION } from '../../language/english/question-form.ts';
import { CLOSING_THANKS, PLEASANTRIES } from '../../language/english/small-talk.ts';
import {
  isEnglishTag,
  openingOf,
  questionsIn,
  repliesIn,
  splitSentences,
  termsIn,
  termsOf,
} from '../../language/index.ts';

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
  return { kind: 'question', parts: partsOf(sentences, expected ?? language ?? 'en'), language };
}

/** Each question takes the statements before it. One with no subject of its own stays with the last. */
function partsOf(sentences: string[], language: string): string[] {
  const parts: string[] = [];
  let story: string[] = [];
  for (const clause of sentences.flatMap((sentence) => clausesOf(sentence, language))) {
    story.push(clause);
    if (!/[?？؟]$/.test(clause) || termsIn(language, story.join(' ')).length === 0) continue;
    parts.push(story.join(' '));
    story = [];
  }
  const rest = story.join(' ');
  if (rest && (parts.length === 0 || (isAsking(rest) && termsOf(rest).length > 0))) parts.push(rest);
  else if (rest) parts.push(`${parts.pop()} ${rest}`);
  return parts.length > MAX_PARTS ? [...parts.slice(0, MAX_PARTS - 1), parts.slice(MAX_PARTS - 1).join(' ')] : parts;
}

function clausesOf(sentence: string, language: string): string[] {
  const isEnglish = isEnglishTag(language);
  const clauses = isEnglish ? sentence.split(SECOND_QUESTION) : questionsIn(language, sentence);
  const [first = ''] = clauses;
  if (clauses.length < 2 || (isEnglish && !isAsking(first)) || termsIn(language, first).length === 0) return [sentence];
  return clauses.map((clause) => clause.replace(/[?.]?$/, '?'));
}
