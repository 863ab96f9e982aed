import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hasShared, needingShared, SHARED } from '../../../test/support/shared.ts';
import { parseFile } from '../parse.ts';

interface Expectation {
  file: string;
  contains: string[];
  sameChunk?: string[][];
  absent?: string[];
  refuse?: string;
}

const FOLDER = join(SHARED, 'documents');
const budget = { maxTokens: 248, count: (text: string) => Math.ceil(text.length / 4) };
const collapse = (text: string): string => text.replace(/\s+/g, ' ');
const lines = hasShared ? readFileSync(join(FOLDER, 'expected.jsonl'), 'utf8').trim().split('\n') : [];

describe(needingShared('real documents'), () => {
  it.skipIf(!hasShared)('has expectations', () => expect(lines.length).toBeGreaterThan(0));

  it.each(lines.map((line) => JSON.parse(line) as Expectation))('$file', async (expected) => {
    const parsing = parseFile({ name: expected.file, bytes: readFileSync(join(FOLDER, expected.file)) }, budget);
    if (expected.refuse) return expect(parsing).rejects.toMatchObject({ code: expected.refuse });
    const parsed = await parsing;
    const text = collapse(parsed.text);
    let position = 0;
    for (const phrase of expected.contains) {
      position = text.indexOf(collapse(phrase), position);
      expect(position, phrase).toBeGreaterThanOrEqual(0);
    }
    for (const cells of expected.sameChunk ?? []) {
      const together = parsed.chunks.some((chunk) => cells.every((cell) => collapse(chunk.text).includes(cell)));
      expect(together, cells.join(' | ')).toBe(true);
    }
    expect(expected.absent?.filter((phrase) => text.includes(phrase)) ?? []).toEqual([]);
  });
});
