import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { makeDocx, makeZip, paragraph } from '../../../test/support/make-office.ts';
import { MAX_UNPACKED_BYTES, MAX_ZIP_ENTRIES } from '../../common/limits.ts';
import { unpackArchive } from './archive.ts';
import { read } from './testing.ts';

const [FLAGS, CHECKSUM, SIZE, NAME] = [8, 16, 24, 46];

/** Changes the first entry's record in the ZIP's directory. */
function patched(zip: Uint8Array, change: (record: Buffer) => void): Buffer {
  const copy = Buffer.from(zip);
  change(copy.subarray(copy.indexOf('PK\x01\x02')));
  return copy;
}

describe('unpackArchive', () => {
  const docx = makeDocx(paragraph('Hi'));
  const zip = makeZip({ 'a.txt': 'a'.repeat(1000) });

  it('leaves alone what is not a plain ZIP', async () => {
    expect([await unpackArchive(docx), await unpackArchive(Buffer.from('PKs'))]).toEqual([null, null]);
  });

  it('flattens nested ZIPs and skips system files', async () => {
    const files = await unpackArchive(
      makeZip({
        'help/rückgabe.md': 'Hi',
        '__MACOSX/x': '',
        '.git/config': '',
        '~$a.docx': '',
        'old.zip': zip,
        '../a.docx': docx,
      }),
    );
    expect(files?.map(({ name }) => name)).toEqual(['help/rückgabe.md', 'old.zip/a.txt', 'a.docx']);
    expect(Buffer.from(files![0]!.bytes).toString()).toBe('Hi');
  });

  it.each([
    ['退货政策.txt', 'gbk'],
    ['Rückgabe.txt', 'cp437'],
    ['Возврат.txt', 'cp866'],
  ])('decodes the name %s from %s', async (name, encoding) => {
    const raw = iconv.encode(name, encoding);
    const bytes = patched(makeZip({ ['x'.repeat(raw.length)]: 'Hi' }), (record) => raw.copy(record, NAME));
    expect((await unpackArchive(bytes))?.[0]?.name).toBe(name);
  });

  it('passes on a damaged file, to be refused alone', async () => {
    expect(await unpackArchive(makeZip({ 'a.docx': docx.subarray(0, 100), 'b.txt': 'Hi' }))).toHaveLength(2);
  });

  it.each([
    ['too_large', patched(zip, (record) => record.writeUInt32LE(MAX_UNPACKED_BYTES + 1, SIZE))],
    [
      'too_large',
      makeZip(Object.fromEntries(Array.from({ length: MAX_ZIP_ENTRIES + 1 }, (_, index) => [`${index}`, '']))),
    ],
    ['too_large', makeZip({ '1.zip': makeZip({ '2.zip': makeZip({ '3.zip': zip }) }) })],
    ['corrupt', patched(zip, (record) => record.writeUInt32LE(10, SIZE))],
    ['corrupt', patched(zip, (record) => record.writeUInt32LE(1, CHECKSUM))],
    ['corrupt', zip.subarray(0, 40)],
    ['encrypted', patched(zip, (record) => record.writeUInt16LE(1, FLAGS))],
    ['empty', makeZip({ '.DS_Store': '' })],
  ])('refuses case %# as %s', async (code, bytes) => {
    await expect(unpackArchive(bytes)).rejects.toMatchObject({ code });
  });

  it('holds Office files to the same size', async () => {
    const bytes = patched(docx, (record) => record.writeUInt32LE(MAX_UNPACKED_BYTES + 1, SIZE));
    await expect(read('a.docx', bytes)).rejects.toMatchObject({ code: 'too_large' });
  });
});
