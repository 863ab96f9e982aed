/** Stands for a glyph whose font does not say which letters it is. */
export const UNKNOWN = '\uFFFD';

/** What ligatures come out as when a font's map to Unicode leaves them out or gets them wrong. */
export const LOST_LIGATURE = /[\uFFFD↵Ɵ]/u;

const LIGATURES = ['fi', 'ff', 'fl', 'ffi', 'ffl', 'ti', 'tt', 'ft', 'tti', 'Th'];
const WORD = /[\p{L}\uFFFD↵]+/gu;

/** Fills each lost ligature with the letters that make a word. */
export function withLigaturesMended(text: string, isWord: (word: string) => boolean): string {
  if (!LOST_LIGATURE.test(text)) return text;
  return text.replace(WORD, (word) => {
    const [start = '', ...rest] = word.split(LOST_LIGATURE);
    if (rest.length === 0) return word;
    if (rest.length > 2 || !/[a-z]/.test(word)) return word.replaceAll(UNKNOWN, '');
    const guesses = rest.reduce(
      (heads, tail) => heads.flatMap((head) => LIGATURES.map((letters) => head + letters + tail)),
      [start],
    );
    return guesses.find((guess) => isWord(guess.toLowerCase())) ?? word;
  });
}
