import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitSentences } from './sentences.ts';

test.each([
  [['It costs $4.99.', 'Track it at shop.example/track.', 'Done!']],
  [['Call from 8 a.m. to 5 p.m. Mountain Time.', 'We close at 4 p.m.', 'The line is free.']],
  [['Ask Dr. Lee, e.g. About form No. 5.', 'No.', 'It is "final."', 'Why?']],
  [['We follow the EU-U.S. Data Privacy Framework.', 'Ask us for a copy.']],
  [['三十天内可以退货。', '运费是多少？']],
])('splits %j', (sentences) => {
  expect(splitSentences(sentences.join(' '))).toEqual(sentences);
});

test('keeps every character that is not white space', () => {
  const piece = fc.oneof(
    fc.constantFrom('. ', '? ', 'Mr. ', '1. ', '。', '\n', '") '),
    fc.string({ unit: 'grapheme' }),
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const text = pieces.join('');
      expect(splitSentences(text).join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
    }),
  );
});
