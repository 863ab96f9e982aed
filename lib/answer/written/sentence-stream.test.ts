import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SentenceStream } from './sentence-stream.ts';

function sentencesOf(pieces) {
  const stream = new SentenceStream();
  return [...pieces.flatMap((piece) => stream.push(piece)), ...stream.end()];
}

test('a sentence keeps its markers, and a figure is never cut', () => {
  expect(sentencesOf([...'It costs $12.99.[1][2] Order by 2 p.m. EST [3].\n\n| A. b | c |\n  Done. [1]'])).toEqual([
    'It costs $12.99.[1][2]',
    ' Order by 2 p.m. EST [3].',
    '\n\n| A. b | c |',
    '\n  Done. [1]',
  ]);
});

test('the sentences are the same wherever the text is cut, and lose nothing', () => {
  const piece = fc.constantFrom(
    'It costs',
    ' $4.99',
    '.',
    ' ',
    '\n',
    '  ',
    '[1]',
    ' [2, 3]',
    ' p.m.',
    ' The end',
    '🙂',
    '退货。',
    '| a |',
    '1. ',
    '!',
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), (pieces) => {
      const text = pieces.join('');
      expect(sentencesOf([...text])).toEqual(sentencesOf([text]));
      expect(sentencesOf(pieces).join('').trimEnd()).toBe(text.trimEnd());
    }),
    { numRuns: 1000 },
  );
});
