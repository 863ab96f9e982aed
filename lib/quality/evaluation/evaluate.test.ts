import { expect, test } from 'vitest';
import { put, throughMock, useFootnote } from '../../../test/support/app.ts';
import { faithfulReply } from '../../../test/support/mock-openai.ts';
import { tryQuestion } from './evaluate.ts';
import { evidenceFound, ndcgAt10 } from './measures.ts';

const context = useFootnote(({ mock }) => throughMock(mock));
const gold = { documents: ['fees'], evidence: ['Wrapping costs $3.'], history: [], answerable: true };

test('evidence counts only from a gold document, within the first 4,000 characters', () => {
  const hit = { source: 'fees', text: 'wrapping   costs 3' };
  const lists = [[hit], [{ ...hit, source: 'other' }], [{ source: 'other', text: 'x'.repeat(4000) }, hit]];
  expect(lists.map((results) => evidenceFound(gold, results))).toEqual([true, false, false]);
});

test('nDCG ranks documents by their best passage', () => {
  expect(
    ndcgAt10(
      gold,
      ['other', 'other', 'fees'].map((source) => ({ source, text: '' })),
    ),
  ).toBeCloseTo(1 / Math.log2(3));
});

test('an answer without the expected fact is wrong, and a chat model can grade it', async () => {
  await put(context.app, 'fees', 'Wrapping costs $3.');
  context.mock.reply = (body) =>
    body.messages[0].content.startsWith('You grade') ? '{"relevant": true, "faithful": false}' : faithfulReply(body);
  const question = { ...gold, question: 'How much is wrapping?', expect: ['$4'] };
  const { scores } = await tryQuestion(context.app, question, {
    search: true,
    answer: true,
    rerank: true,
    grade: true,
  });
  expect(scores).toMatchObject({
    'evidence found': 1,
    'fact found': 0,
    right: 0,
    wrong: 1,
    correct: 0,
    relevant: 1,
    faithful: 0,
  });
});
