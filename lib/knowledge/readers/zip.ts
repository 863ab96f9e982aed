import { isUtf8 } from 'node:buffer';
import { buffer as collect } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { FootnoteError, isFootnoteError, MAX_UNPACKED_BYTES, MAX_ZIP_ENTRIES } from '../../common/index.ts';
import { guessEncoding } from './encoding/guess.ts';

export interface ZipEntry {
  name: string;
  read(): Promise<Buffer>;
}

/** What may still be unpacked. Nested archives draw on the same allowance. */
export interface Allowance {
  bytes: number;
  entries: number;
}

const [STORED, DEFLATED] = [0, 8];

export const fullAllowance = (): Allowance => ({ bytes: MAX_UNPACKED_BYTES, entries: MAX_ZIP_ENTRIES });

/** Lists a ZIP without unpacking it. Stated sizes are safe to count, as reading stops when an entry exceeds its own. */
export async function openZip(bytes: Uint8Array, allowance = fullAllowance()): Promise<ZipEntry[]> {
  try {
    const zip = await yauzl.fromBufferPromise(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), {
      lazyEntries: true,
      decodeStrings: false,
      validateEntrySizes: true,
    });
    allowance.entries -= zip.entryCount;
    if (allowance.entries < 0) {
      throw new FootnoteError('too_large', `This file holds over ${MAX_ZIP_ENTRIES} packed files. Split it.`);
    }
    const entries = await listEntries(zip);
    allowance.bytes -= entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
    if (allowance.bytes < 0) {
      throw new FootnoteError('too_large', `This file unpacks to over ${MAX_UNPACKED_BYTES / 2 ** 20} MB. Split it.`);
    }
    if (entries.some((entry) => entry.isEncrypted())) {
      throw new FootnoteError('encrypted', 'This ZIP needs a password. Pack the files again without one.');
    }
    return namesOf(entries).map((name, index) => ({ name, read: () => readEntry(zip, entries[index]!, name) }));
  } catch (cause) {
    if (isFootnoteError(cause)) throw cause;
    throw new FootnoteError('corrupt', 'This file is damaged or cut short. Save it again and retry.', { cause });
  }
}

function listEntries(zip: ZipFile): Promise<Entry[]> {
  const entries: Entry[] = [];
  return new Promise((resolve, reject) => {
    zip.on('error', reject).on('end', () => resolve(entries));
    zip.on('entry', (entry: Entry) => {
      entries.push(entry);
      zip.readEntry();
    });
    zip.readEntry();
  });
}

/** Windows writes names in the local code page without saying which. All names together give the best clue. */
function namesOf(entries: Entry[]): string[] {
  const standard = entries.map(({ generalPurposeBitFlag, fileNameRaw, extraFields }) =>
    isUtf8(fileNameRaw)
      ? fileNameRaw.toString()
      : yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false),
  );
  const unmarked = entries.filter(
    ({ fileNameRaw, extraFields }) => !isUtf8(fileNameRaw) && !extraFields.some(({ id }) => id === 0x7075),
  );
  const guess = guessEncoding(Buffer.concat(unmarked.flatMap(({ fileNameRaw }) => [fileNameRaw, Buffer.from('\n')])));
  // The format's own default, code page 437, is far likelier in a name than a Western rival.
  const isTrusted = 'text' in guess && !/1252|macintosh/.test(guess.encoding);
  const guessed = new Map(isTrusted ? guess.text.split('\n').map((name, index) => [unmarked[index], name]) : []);
  return entries.map((entry, index) => (guessed.get(entry) ?? standard[index]!).replaceAll('\\', '/').normalize());
}

async function readEntry(zip: ZipFile, entry: Entry, name: string): Promise<Buffer> {
  if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED) {
    throw new FootnoteError('unsupported', `"${name}" is packed by an unusual method. Pack it again with Deflate.`);
  }
  try {
    const bytes = await collect(await zip.openReadStreamPromise(entry));
    if (crc32(bytes) !== entry.crc32) throw new Error('The checksum differs.');
    return bytes;
  } catch (cause) {
    throw new FootnoteError('corrupt', `The part "${name}" of this file is damaged. Save it again and retry.`, {
      cause,
    });
  }
}
