import { fromMarkdown } from 'mdast-util-from-markdown';
import { gfmFromMarkdown } from 'mdast-util-gfm';
import { gfm } from 'micromark-extension-gfm';
import { describe, expect, it } from 'vitest';
import { makeDocx, makeZip, paragraph } from '../../../test/support/make-office.ts';
import { parseMarkdown } from './markdown/tree.ts';
import { readDocument } from './read.ts';
import { linesOf, read } from './testing.ts';

const PNG = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex');
const COMPOUND_FILE = Buffer.from('d0cf11e0a1b11ae1', 'hex');

describe('telling the type', () => {
  it.each([
    ['a.txt', '<!DOCTYPE html><p>Hello', 'text/html'],
    ['a', '[{"a": 1}]', 'application/json'],
    ['a', '{"a": 1}\n{"a": 2}', 'application/jsonl'],
    ['a.txt', 'zone\tfee\nEU\t5\nUS\t9', 'text/tab-separated-values'],
    ['a.xls', 'zone,fee\nEU,5\nUS,9', 'text/csv'],
    ['a.doc', '{\\rtf1 Hi}', 'application/rtf'],
    ['a.txt', 'Hello, Ann\nThanks, Bob\nBye, all', 'text/plain'],
    ['a.txt', '[Draft] Returns', 'text/plain'],
    ['a', 'GIFT CARDS never expire.', 'text/plain'],
    ['a', 'BMW parts ship in a day.', 'text/plain'],
    ['a.md', '<p align="center">Shop</p>\n\n# Returns', 'text/markdown'],
    ['a.pdf', makeDocx(paragraph('Hi')), expect.stringContaining('wordprocessingml')],
  ])('%s, case %#', async (name, content, mediaType) => {
    expect((await read(name, content)).mediaType).toEqual(mediaType);
  });

  it('reads text as text when told to', async () => {
    const { mediaType } = await readDocument({ name: 'a.json', bytes: Buffer.from('{"a": 1}'), isText: true });
    expect(mediaType).toBe('text/plain');
  });

  it.each([
    [PNG, 'scanned', 'VISION_MODEL'],
    [makeDocx('', {}, { 'word/media/image1.png': PNG }), 'scanned', 'VISION_MODEL'],
    [COMPOUND_FILE, 'unsupported', 'Save it as DOCX'],
    [Buffer.concat([COMPOUND_FILE, Buffer.from('EncryptedPackage', 'utf16le')]), 'encrypted', 'password'],
    [makeDocx(paragraph('Hi')).subarray(0, 200), 'corrupt', 'cut short'],
    [makeZip({ 'a.txt': 'Hi' }), 'unsupported', 'ZIP'],
    [Buffer.from('1f8b0800000000000003', 'hex'), 'unsupported', 'gz'],
    ['<html><body><script>draw()</script>', 'empty', 'JavaScript'],
  ])('refuses case %# with the cause', async (content, code, advice) => {
    await expect(read('file', content)).rejects.toMatchObject({ code, message: expect.stringContaining(advice) });
  });

  it('hands a picture to the vision model', async () => {
    const { blocks } = await readDocument({ name: 'a', bytes: PNG }, { renderScans: true });
    expect(blocks).toEqual([{ kind: 'image', bytes: PNG, mediaType: 'image/png' }]);
  });
});

describe('Markdown', () => {
  it('makes entries of a question table', async () => {
    expect(await linesOf('a.md', '| Q | A |\n|---|---|\n| Open? | Daily. |')).toEqual(['# Open?', 'Daily.']);
  });

  it('keeps a long table whole', async () => {
    const rows = Array.from({ length: 10_000 }, (_, index) => `| Part ${index} | $${index} |`);
    const lines = await linesOf('a.md', ['| Part | Price |', '|---|---|', ...rows, '', 'The end.'].join('\n'));
    expect(lines).toEqual(['| Part | Price |', ...rows, 'The end.']);
  });

  it('parses a long text in parts as it would whole', () => {
    const section =
      '## Title\n\nSee [this][ref].[^1]\n\n1. One\n\n1. Two\n\n```\n# code\n\nmore\n```\n\n<!--\n\nold\n\n-->\n\n    indented\n\n';
    const text = `${section.repeat(520)}[ref]: https://shop.example\n\n[^1]: A note.\n`;
    const whole = fromMarkdown(text, { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] }).children;
    const shapeOf = (nodes: unknown): string =>
      JSON.stringify(nodes, (key, value) => (key === 'position' ? undefined : value));
    expect(shapeOf(parseMarkdown(text))).toBe(shapeOf(whole));
  });
});
