import iconv from 'iconv-lite';
import { type Language, LANGUAGES, MIXED } from './languages.ts';

export interface Guess {
  encoding: string;
  text: string;
}

/** The best reading must be this many bits likelier than any that gives other letters; twice that for ideographs. */
const MARGIN = 2;
const NONSENSE_BITS_PER_BYTE = 11;
const SAMPLE_LENGTH = 3000;
const ONE_LETTER_WORD = /[àáèéåíóøôвиксуяоаіηήοو]/i;
/** Pairs that no language spells, but that other code pages give when read as a Western one. */
const MISREAD_PAIR = /œ[^uidt]|ñ[^aeiouáéíóú]|[ìòù]\p{L}|\p{Ll}[A-Z]/u;
const UTF8_SEQUENCES = /(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+/g;

/**
 * Reads the bytes in every common encoding and takes the reading most like a real language. Detectors that count
 * n-grams need paragraphs; a price list may have one accented letter. Gives the rival encodings when it cannot tell.
 */
export function guessEncoding(buffer: Buffer): Guess | { rivals: string[] } {
  const sample = sampleOf(buffer);
  const highBytes = sample.filter((byte) => byte > 0x7f).length;
  const strayBytes = sample
    .toString('latin1')
    .replace(UTF8_SEQUENCES, '')
    .replace(/[^\x80-\xff]/g, '').length;
  if (strayBytes * 8 < highBytes) return { encoding: MIXED, text: decode(buffer, MIXED) };
  const readings = LANGUAGES.flatMap((language) =>
    Object.entries(language.encodings).map(([encoding, rarity]) => {
      const text = decode(sample, encoding);
      return { encoding, text, rarity, script: language.script, bits: rarity + surprise(text, language) };
    }),
  ).sort((a, b) => a.bits - b.bits);
  const best = readings[0]!;
  if (highBytes > 3 && best.bits - best.rarity > highBytes * NONSENSE_BITS_PER_BYTE) return { rivals: [] };
  const margin = best.script === 'ideographs' ? MARGIN * 2 : MARGIN;
  const rival = readings.find(({ text, bits }) => text !== best.text && bits < best.bits + margin);
  if (rival) return { rivals: [best.encoding, rival.encoding] };
  return { encoding: best.encoding, text: decode(buffer, best.encoding) };
}

function decode(buffer: Buffer, encoding: string): string {
  if (encoding !== MIXED) return iconv.decode(buffer, encoding);
  return buffer
    .toString('latin1')
    .replace(new RegExp(`(${UTF8_SEQUENCES.source})|[\\x80-\\xff]`, 'g'), (bytes, sequences?: string) =>
      iconv.decode(Buffer.from(bytes, 'latin1'), sequences ? 'utf-8' : 'windows-1252'),
    );
}

/** The words that have bytes beyond ASCII. No encoding here uses a byte below `0` inside a character. */
function sampleOf(buffer: Buffer): Buffer {
  let sample = '';
  for (const [word] of buffer.toString('latin1').matchAll(/[0-\xff]+/g)) {
    if (/[\x80-\xff]/.test(word)) sample += `${word.slice(0, SAMPLE_LENGTH)} `;
    if (sample.length > SAMPLE_LENGTH) break;
  }
  return Buffer.from(sample, 'latin1');
}

/** Roughly how many bits it takes to describe the text's non-ASCII characters in this language. */
function surprise(text: string, language: Language): number {
  let bits = 0;
  for (const { 0: character, index } of text.matchAll(/[^\0-~]/gu)) {
    const [before, after] = [text[index - 1] ?? ' ', text[index + 1] ?? ' '];
    if (/[\p{Cc}\p{Co}\ufffd]/u.test(character)) bits += 40;
    else if (language.script === 'ideographs') bits += ideographBits(character, before + after, language);
    else if (/[\p{L}\p{M}]/u.test(character) && !/[ºªµ]/.test(character)) {
      bits += letterBits(character, before, after, language);
    } else bits += symbolBits(character, before, after);
  }
  return bits;
}

function ideographBits(
  character: string,
  neighbours: string,
  { frequent, everyday, everydayBits = 13, hasKana }: Language,
): number {
  const insideLatinWord = /[a-z]/i.test(neighbours) && !/[^\0-~]/.test(neighbours) ? 10 : 0;
  // GBK has accented letters, for pinyin.
  if (/[à-ü]/.test(character) && insideLatinWord) return everydayBits;
  if (hasKana && /[ぁ-ヶー]/.test(character)) return 7 + insideLatinWord;
  if (/[、。，：；！？（）「」“”・￥\u3000]/.test(character) || frequent.includes(character)) {
    return 7 + insideLatinWord;
  }
  return (everyday?.(character) || /[！-～]/.test(character) ? everydayBits : 24) + insideLatinWord;
}

function letterBits(letter: string, before: string, after: string, { script, frequent }: Language): number {
  const rank = Math.max(frequent.indexOf(letter), frequent.indexOf(letter.toLowerCase()));
  const isCapital = /\p{Lu}/u.test(letter);
  let bits = rank < 0 ? 11 : script === 'latin' ? 3 + rank / 4 : 3.5 + rank / 7;
  if (isCapital) bits += /\p{Ll}/u.test(before) ? 9 : /\p{Lu}/u.test(before) && /\p{Ll}/u.test(after) ? 6 : 1;
  if (!/[\p{L}\p{M}]/u.test(before + after) && !ONE_LETTER_WORD.test(letter)) bits += 5;
  if (MISREAD_PAIR.test(letter + after)) bits += 6;
  if (/\d/.test(before + after)) bits += 3;
  if (script === 'alphabet') return bits + (/[a-z]/i.test(before + after) ? 9 : 0);
  // Accented letters stand among plain ones.
  const isAccented = (neighbour: string): boolean => neighbour > '~';
  return bits + (isAccented(before) ? (isAccented(after) ? 6 : 2) : 0);
}

function symbolBits(symbol: string, before: string, after: string): number {
  const [followsLetter, precedesLetter] = [/\p{L}/u.test(before), /\p{L}/u.test(after)];
  if (symbol === '’') return precedesLetter && !followsLetter ? 9 : 4;
  if (/[–—\u00a0]/.test(symbol)) return 4;
  if (/[€£¥]/.test(symbol)) return followsLetter || precedesLetter ? 12 : 4;
  const bits = /[‘“”„…•«»°©®™¿¡×½¼¾²³§·±µºª№،؟]/.test(symbol) ? 6 : 13;
  return bits + (followsLetter && precedesLetter ? 8 : 0) + (before > '~' && !followsLetter ? 3 : 0);
}

/** Which UTF-16 gives almost nothing but everyday characters, if either does. */
export function guessUtf16(buffer: Buffer): string | undefined {
  const [best] = ['utf-16le', 'utf-16be']
    .map((encoding) => {
      const characters = [...iconv.decode(buffer.subarray(0, 4000), encoding)];
      const share = (test: (character: string) => boolean): number =>
        characters.filter(test).length / characters.length;
      return { encoding, everyday: share(isEveryday), ascii: share((character) => character <= '~') };
    })
    .filter(({ everyday }) => everyday >= 0.85)
    .sort((a, b) => b.everyday + b.ascii - a.everyday - a.ascii);
  return best?.encoding;
}

function isEveryday(character: string): boolean {
  return (
    /[\t\n\r -~\u00a0-\u06ff\u0e01-\u0e5b\u1e00-\u1eff\u2010-\u2027€™\u3000-\u30ff！-～]/.test(character) ||
    /[\p{sc=Devanagari}\p{Extended_Pictographic}]/u.test(character) ||
    LANGUAGES.some(({ everyday }) => everyday?.(character))
  );
}
