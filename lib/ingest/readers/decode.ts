import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { FootnoteError } from '../../errors.ts';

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

/** Text in any common encoding, with `\n` line ends. A guessed encoding comes with a warning. */
export function decodeText(bytes: Uint8Array): Decoded {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const certain = markedEncoding(buffer) ?? unmarkedUtf16(buffer) ?? (isUtf8(buffer) ? 'utf-8' : undefined);
  const encoding = certain ?? guessEncoding(buffer);
  const text = iconv.decode(buffer, encoding).replace(/\r\n?|[\u2028\u2029\f\v]/g, '\n');
  // eslint-disable-next-line no-control-regex
  const debris = text.slice(0, 10_000).match(/[\0-\x08\x0e-\x19\ufffd]/g)?.length ?? 0;
  if (debris > 2 + Math.min(text.length, 10_000) / 50) {
    throw new FootnoteError('unsupported', 'This file is not text in a known encoding. Save it as UTF-8 or as a PDF.');
  }
  const warnings = certain ? [] : [`The file was read as ${encoding}. If letters look wrong, save it as UTF-8.`];
  return { text, warnings };
}

function markedEncoding(buffer: Buffer): string | undefined {
  const start = buffer.toString('hex', 0, 4);
  return BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
}

/** Mostly Latin text in UTF-16 has a zero in every other byte. */
function unmarkedUtf16(buffer: Buffer): string | undefined {
  const sample = buffer.subarray(0, 2000);
  const zeros = (parity: number): number => sample.filter((byte, index) => index % 2 === parity && byte === 0).length;
  if (zeros(1) > sample.length / 5 && zeros(0) < sample.length / 50) return 'utf-16le';
  if (zeros(0) > sample.length / 5 && zeros(1) < sample.length / 50) return 'utf-16be';
  return undefined;
}

function guessEncoding(buffer: Buffer): string {
  const best = analyse(buffer.subarray(0, 200_000)).find(
    ({ name }) => iconv.encodingExists(name) && !/^UTF/.test(name),
  );
  return !best || best.name === 'ISO-8859-1' ? 'windows-1252' : best.name;
}
