import { expect, test } from 'vitest';
import { readMarkdown } from './read-markdown.ts';
import { readPlainText } from '../plain-text.ts';

test('struck-out text is left out, however it is marked', () => {
  const { blocks } = readMarkdown('Within ~~30~~<del>*21*</del><s>7</s>14 days.\n\n<div><del>Free.</del>Paid.</div>');
  expect(blocks.map(({ text }) => text)).toEqual(['Within 14 days.', 'Paid.']);
});

test('plain text has a title, labels as headings, and tables with empty cells', () => {
  expect(readPlainText('Prices\n\nShipping:\nName\tFee\tDays\nSlow\t\t7\nFast\t\t$5\t2')).toEqual({
    title: 'Prices',
    blocks: [
      { kind: 'heading', level: 1, text: 'Prices' },
      { kind: 'heading', level: 7, text: 'Shipping:' },
      {
        kind: 'table',
        header: ['Name', 'Fee', 'Days'],
        rows: [
          ['Slow', '', '7'],
          ['Fast', '$5', '2'],
        ],
      },
    ],
  });
});

test('the marks of callouts and heading ids are not text, and links are kept beside it', () => {
  const { blocks } = readMarkdown(
    '## Fees {#fees}\n\n:::tip Save\nSee [our prices](../prices.md).\n:::\n\n> [!NOTE]\n> See [below](#more).',
  );
  expect(blocks.map(({ text }) => text)).toEqual(['Fees', 'Save', 'See our prices.', 'See below.']);
  expect(blocks.slice(2).map(({ links }) => links)).toEqual([
    [{ label: 'our prices', address: '../prices.md' }],
    undefined,
  ]);
});
