import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { FootnoteError } from '../../common/index.ts';
import { withoutDebris } from './debris.ts';
import { guessEncoding, guessUtf16 } from './encoding/guess.ts';

export interface Decoded {
  text: string;
  warnings: string[];
}

const BYTE_ORDER_MARKS: [string, string][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
  ['efbbbf', 'utf-8'],
];
const SAMPLE_LENGTH = 10_000;
/* eslint-disable no-control-regex */
const CONTROL_CHARACTERS = /[\0-\x08\x0e-\x19]/g;
const JAPANESE_ESCAPE = /\x1b\$[@B]/;
const END_OF_FILE_MARK = /\x1a\n?$/;
/* eslint-enable no-control-regex */

/**
 * Text in any common encoding, with `\n` line ends. A guessed encoding comes with a warning.
 * `declared` are the encodings that the file or its server names, most trusted first.
 */
export function decodeText(bytes: Uint8Array, declared: (string | undefined)[] = []): Decoded {
  const { text, warnings } = decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), declared);
  refuseDebris(text.slice(0, SAMPLE_LENGTH).replaceAll('\ufffd', '\0'));
  return {
    text: withoutDebris(text)
      .replace(/\r\r\n|\r\n?|[\u2028\u2029\f\v]/g, '\n')
      .replace(END_OF_FILE_MARK, ''),
    warnings,
  };
}

function decode(buffer: Buffer, declared: (string | undefined)[]): Decoded {
  const start = buffer.toString('latin1', 0, SAMPLE_LENGTH);
  const marked = markedEncoding(buffer);
  if (marked === 'utf-8' && !isUtf8(buffer)) return decode(buffer.subarray(3), declared);
  // Bytes that pass for UTF-16 by chance are few, or are clean UTF-8.
  const mayBeUtf16 = start.search(CONTROL_CHARACTERS) >= 0 || (buffer.length >= 40 && !isUtf8(buffer));
  const wide = marked ?? (mayBeUtf16 ? guessUtf16(buffer) : undefined);
  // With neither a mark nor a zero byte, UTF-16 is only a guess.
  if (wide) return { text: iconv.decode(buffer, wide), warnings: marked || buffer.includes(0) ? [] : [readAs(wide)] };
  if (JAPANESE_ESCAPE.test(start) && isAscii(buffer)) {
    return { text: new TextDecoder('iso-2022-jp').decode(buffer), warnings: [] };
  }
  // Valid UTF-8 outranks a declaration, which editors leave as it was when they save again.
  if (isUtf8(buffer)) return { text: buffer.toString(), warnings: [] };
  refuseDebris(start);
  for (const encoding of declared.map(legacyEncodingNamed)) {
    const text = encoding && iconv.decode(buffer, encoding);
    if (text && !text.includes('\ufffd')) return { text, warnings: [] };
  }
  const guess = guessEncoding(buffer);
  if ('rivals' in guess) {
    if (guess.rivals.length === 0) throw notText();
    const cause = `This file's encoding is unclear: it could be ${guess.rivals.join(' or ')}.`;
    throw new FootnoteError('unsupported', `${cause} Save it as UTF-8.`);
  }
  return { text: guess.text, warnings: [readAs(guess.encoding)] };
}

const readAs = (encoding: string): string =>
  `The file was read as ${encoding}. If letters look wrong, save it as UTF-8.`;

function markedEncoding(buffer: Buffer): string | undefined {
  const start = buffer.toString('hex', 0, 4);
  return BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
}

/** Labels mean what they mean to browsers, for which Latin-1 is Windows-1252. */
function legacyEncodingNamed(label: string | undefined): string | undefined {
  try {
    const { encoding } = new TextDecoder(label);
    return !encoding.startsWith('utf') && iconv.encodingExists(encoding) ? encoding : undefined;
  } catch {
    return undefined;
  }
}

function refuseDebris(sample: string): void {
  const debris = sample.match(CONTROL_CHARACTERS)?.length ?? 0;
  if (debris > Math.min(2, sample.length / 10) + sample.length / 50) throw notText();
}

function notText(): FootnoteError {
  return new FootnoteError('unsupported', 'This file is not text in a known encoding. Save it as UTF-8 or as a PDF.');
}
