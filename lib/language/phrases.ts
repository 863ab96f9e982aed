import { NO, PLEASANTRIES, YES } from './english/small-talk.ts';
import { wantsPersonInEnglish } from './english/wants-person.ts';
import { unaccented, UNSPACED, wholeWords, WORD_END } from './patterns.ts';
import { SHIPPED } from './shipped.ts';
import { baseLanguage } from './tags.ts';
import type { Pleasantry } from './types.ts';

/* Set phrases are too short for a detector, so each is looked for in every shipped language, the customer's first. */

const BETWEEN = String.raw`[\s,.!?:;)(。！，、？،؟¡¿~\-–—\p{Extended_Pictographic}\ufe0f]`;
const GAP = new RegExp(`^${BETWEEN}*`, 'u');
const ENGLISH_OPENERS = PLEASANTRIES.map(([kind, pattern]) => ({
  kind,
  pattern: new RegExp(String.raw`^(?:${pattern})(?![\p{L}\p{N}'-])`, 'iu'),
}));
/** No set phrase is longer. */
const PHRASE_LENGTH = 120;

/** Every message meets these patterns, and one that ignores case takes longer to compile. */
const lowerCase = (pattern: string): RegExp => new RegExp(unaccented(pattern), 'u');
const plainly = (text: string): string => unaccented(text).toLowerCase();

const LANGUAGES = [...SHIPPED].map(([language, { phrases }]) => {
  const reply = (words: string): RegExp =>
    lowerCase(
      `^(?:(?:ok|${phrases.please})[ ,、،]+)?(?:(?:${words})${WORD_END}[ ,.!、。،]*)+(?:${phrases.please})?[ .!。]*$`,
    );
  const kinds = PLEASANTRIES.map(([kind]) => `(?<${kind}>${phrases.pleasantries[kind]})`);
  return {
    language,
    opener: lowerCase(String.raw`^(?:${kinds.join('|')})(?![\d'-])${WORD_END}`),
    yes: reply(phrases.yes),
    no: reply(phrases.no),
    asksForPerson: lowerCase(wholeWords(phrases.asksForPerson.join('|'))),
    notAsking: lowerCase(wholeWords(phrases.notAsking)),
  };
});

const likeliestFirst = (expected = 'en'): typeof LANGUAGES =>
  LANGUAGES.toSorted(
    (a, b) => Number(b.language === baseLanguage(expected)) - Number(a.language === baseLanguage(expected)),
  );

export interface Opening {
  kinds: Pleasantry[];
  /** What follows them. */
  rest: string;
  /** Undefined for English, whose "hi" and "ok" are said in every language, and for a "super" that several share. */
  language?: string;
}

function firstPleasantry(text: string, expected?: string): (Omit<Opening, 'kinds'> & { kind: Pleasantry }) | undefined {
  const english = ENGLISH_OPENERS.find(({ pattern }) => pattern.test(text));
  if (english) return { kind: english.kind, rest: text.replace(english.pattern, '') };
  const start = plainly(text.slice(0, PHRASE_LENGTH)).replace(/^[¡¿]+/, '');
  const [longest] = likeliestFirst(expected)
    .flatMap(({ language, opener }) => {
      const match = opener.exec(start);
      const [kind] = PLEASANTRIES.find(([name]) => match?.groups?.[name]) ?? [];
      return kind ? { kind, language, length: match![0].length } : [];
    })
    .sort((a, b) => b.length - a.length);
  if (!longest) return undefined;
  // Dropping accents changes a text's length, so the phrase's end is found again in the text as written.
  let end = 0;
  const phraseUpTo = (index: number): string => plainly(text.slice(0, index)).replace(/^[¡¿]+/, '');
  while (end < text.length && phraseUpTo(end + 1).length <= longest.length) end++;
  return { kind: longest.kind, language: longest.language, rest: text.slice(end) };
}

/** The greetings, thanks and the like that a message opens with. */
export function openingOf(message: string, expected?: string): Opening {
  let read: Opening = { kinds: [], rest: message };
  let sure = read;
  for (let found; (found = firstPleasantry(read.rest, read.language ?? expected));) {
    const gap = GAP.exec(found.rest)![0];
    // The "¿" belongs to the question after it.
    const rest = found.rest.slice(gap.replace(/[¡¿]+$/, '').length);
    const shown = found.kind === 'acknowledgement' ? undefined : found.language;
    read = { kinds: [...read.kinds, found.kind], rest, language: read.language ?? shown };
    // Where words run on, "Super" or "Gracias a" may be the start of the question itself.
    if (!found.language || found.kind === 'greeting' || gap.trim() || !rest) sure = read;
  }
  return sure;
}

/** A message that is nothing but a yes or a no, so that "yes, but the other order" confirms nothing. */
export function yesOrNo(message: string): 'yes' | 'no' | undefined {
  if (NO.test(message)) return 'no';
  if (YES.test(message)) return 'yes';
  if (message.length > PHRASE_LENGTH) return undefined;
  const text = plainly(message.trim()).replace(/^¡/, '');
  if (LANGUAGES.some(({ no }) => no.test(text))) return 'no';
  return LANGUAGES.some(({ yes }) => yes.test(text)) ? 'yes' : undefined;
}

const SPACE_IN_UNSPACED = new RegExp(`(?<=[${UNSPACED}]) (?=[${UNSPACED}])`, 'gu');

/** The language other than English, if any, in which the customer asks to be put through to a person. */
function personAskedIn(message: string, expected?: string): string | undefined {
  const clauses = plainly(message)
    .replaceAll("'", '')
    .split(/[.!?,;:\n。、،؟]/)
    .map((clause) =>
      clause
        .replace(/[^\p{L}\d]+/gu, ' ')
        .replace(SPACE_IN_UNSPACED, '')
        .trim(),
    );
  return likeliestFirst(expected).find(({ asksForPerson, notAsking }) =>
    clauses.some((clause) => asksForPerson.test(clause) && !notAsking.test(clause)),
  )?.language;
}

export const wantsPerson = (message: string): boolean =>
  wantsPersonInEnglish(message) || personAskedIn(message) !== undefined;

/** The language of a message that is a set phrase in one other than English. `expected` is kept if it agrees, for its country. */
export function phraseLanguage(message: string, expected?: string): string | undefined {
  const { rest, language } = openingOf(message.trim(), expected);
  const shown = /[\p{L}\p{N}]/u.test(rest) ? personAskedIn(message, expected) : language;
  return expected && baseLanguage(expected) === shown ? expected : shown;
}
