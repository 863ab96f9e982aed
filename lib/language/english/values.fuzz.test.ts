import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs, soup } from '../../../test/support/fuzz.ts';
import { SentenceStream } from '../../answer/written/sentence-stream.ts';
import { claimedValues, supportedValues } from './values.ts';

const WORDS = 'one twenty hundred thousand million half a and days % $ € USD May Sept. 31st pm a.m. to k weeks'.split(
  ' ',
);
const MARKS = [' ', ' ', ' ', ',', '.', '-', '/', ':', '0', '5', '12', '2027', '1,000', '9'.repeat(30), '+', '(', ')'];
const ADDRESSES = ['https://', 'www.', 'example.com', '@', '?q=', '%zz', '[', ']'];

test('a sentence always supports its own values', () => {
  fc.assert(
    fc.property(soup([...WORDS, ...MARKS, ...MARKS, ...ADDRESSES], 14), (sentence) => {
      const [claimed, supported] = [claimedValues(sentence), supportedValues(sentence)];
      // A lone "one" is a number in evidence and not in a claim, which can change what the digits after it are.
      if (!/\bone\b/i.test(sentence)) expect(claimed.filter((value) => !supported.has(value))).toEqual([]);
    }),
    runs(500),
  );
});

test('the sentence stream loses nothing of any text, wherever it is cut', () => {
  const text = soup(['Yes', '. ', '。', '\n', '[1]', '[', '【2】', '[source 1, ', ']', ' ', '| ', 'e.g. ', '1. ', '"']);
  fc.assert(
    fc.property(text, fc.integer({ min: 1, max: 9 }), (text, size) => {
      const stream = new SentenceStream();
      const pieces = text.match(new RegExp(`[^]{1,${size}}`, 'g')) ?? [];
      const sentences = [...pieces.flatMap((piece) => stream.push(piece)), ...stream.end()];
      expect(sentences.join('').trimEnd()).toBe(text.replace(/[\r\0]/g, '').trimEnd());
    }),
    runs(300),
  );
});
