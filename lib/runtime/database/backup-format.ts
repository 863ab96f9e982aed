import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { constants, createZstdCompress, createZstdDecompress, type ZstdCompress } from 'node:zlib';
import { z } from 'zod';
import { FootnoteError, messageOf } from '../../common/errors.ts';

/** Raise it only together with a reader for the old one: every release opens every earlier release's backups. */
export const FORMAT = 1;

const OPENING = '{"footnoteBackup":';
const CLOSING = '{"sha256":';
const NEWLINE = 0x0a;
const CHUNK_BYTES = 2 ** 20;

const headerSchema = z.object({
  footnoteBackup: z.literal(FORMAT),
  release: z.string().regex(/^[\w.+-]+$/),
  madeAt: z.iso.datetime(),
  migrations: z.array(z.object({ writtenAt: z.number(), name: z.string() })).min(1),
  sequences: z.record(z.string(), z.string().nullable()),
  /** The files of the data folder. One that the environment stood in for is absent. */
  secrets: z.object({ 'admin-token': z.string().optional(), 'secret-key': z.string().optional() }),
  /** A word sealed with the secret key in use, by which a restore can tell whether it has that key. */
  keyProof: z.string().optional(),
});

export type Header = z.infer<typeof headerSchema>;

/** A line after the header: a table's heading, a piece of a large value, or a batch of rows. */
export const entrySchema = z.union([
  z.array(z.array(z.string().nullable())),
  z.object({ table: z.string(), columns: z.array(z.string()) }),
  z.object({ column: z.string(), piece: z.string() }),
]);

/** The fastest level, because the embedded database waits for it. */
export const compressor = (): ZstdCompress =>
  createZstdCompress({ chunkSize: CHUNK_BYTES, params: { [constants.ZSTD_c_compressionLevel]: 1 } });

/** Ends each line, and closes the file with the checksum of them all. */
export async function* withChecksum(lines: AsyncIterable<string>): AsyncGenerator<Buffer> {
  const hash = createHash('sha256');
  for await (const line of lines) {
    const bytes = Buffer.from(`${line}\n`);
    hash.update(bytes);
    yield bytes;
  }
  yield Buffer.from(`${CLOSING}"${hash.digest('hex')}"}\n`);
}

/** The header's line, then the entries'. It ends without an error only when the file is whole. */
export async function* readLines(path: string): AsyncGenerator<Buffer> {
  const hash = createHash('sha256');
  let pending: Buffer[] = [];
  let [hasOpened, isWhole] = [false, false];
  try {
    const chunks = pipeline(createReadStream(path), createZstdDecompress({ chunkSize: CHUNK_BYTES }), () => {});
    for await (let chunk of chunks as AsyncIterable<Buffer>) {
      if (!hasOpened && !OPENING.startsWith(chunk.toString('latin1', 0, OPENING.length))) break;
      hasOpened = true;
      for (let end; (end = chunk.indexOf(NEWLINE) + 1) > 0; chunk = chunk.subarray(end)) {
        const line = Buffer.concat([...pending, chunk.subarray(0, end)]);
        pending = [];
        const isLast = line.toString('latin1', 0, CLOSING.length) === CLOSING;
        isWhole = isLast && line.includes(hash.copy().digest('hex'));
        hash.update(line);
        if (!isLast) yield line;
      }
      pending.push(chunk);
    }
  } catch (error) {
    if (error instanceof Error && 'syscall' in error)
      throw new FootnoteError('setup', `Cannot read ${path} (${messageOf(error)}). Check its name and permissions.`);
    isWhole = false;
  }
  if (isWhole) return;
  throw new FootnoteError(
    'corrupt',
    hasOpened
      ? `${path} is cut short or damaged. Copy it again, or use another backup.`
      : `${path} is not a Footnote backup, or its start is damaged. Name a file that footnote backup made.`,
  );
}

export const newerRelease = (path: string): FootnoteError =>
  new FootnoteError('unsupported', `${path} was made by a newer release of Footnote. Upgrade, then restore it.`);

/** Reads the whole file, and gives its header if nothing is missing or changed. */
export async function verifyBackup(path: string): Promise<Header> {
  let first: string | undefined;
  for await (const line of readLines(path)) {
    first ??= line.toString();
    if (Number.parseInt(first.slice(OPENING.length)) > FORMAT) throw newerRelease(path);
  }
  try {
    return headerSchema.parse(JSON.parse(first!));
  } catch {
    throw new FootnoteError('corrupt', `${path} has a header that Footnote did not write. Use another backup.`);
  }
}
