import { afterAll, expect, test } from 'vitest';
import { createLocalModels } from '../../models/local/local-models.ts';
import { pairMeasurer } from './pair-features.ts';
import weights from './same-question.weights.json' with { type: 'json' };
import { SAME_GAP, SAME_QUESTION, sameQuestionScores } from './same-question.ts';
import { parseConfig } from '../../runtime/parse-config.ts';

const { MODEL_CACHE_DIR, HF_ENDPOINT } = parseConfig(process.env);
const models = createLocalModels({ cacheDir: MODEL_CACHE_DIR, endpoint: HF_ENDPOINT, onProgress: () => {} }, 1);
const relevance = await models.relevance();
afterAll(() => models.stop());

const score = async (asked, candidate) => (await sameQuestionScores(relevance, asked, [candidate]))[0];

test.each([
  ['Do you ship to Canada?', 'Hi there, can you deliver to Canada? Thanks'],
  ['How do I cancel my subscription?', 'how can i cancle my subscripton'],
  ['How much does express shipping cost?', 'What is the price of express delivery?'],
  ['Do you sell refurbished tablets?', 'Can I buy a refurbished tablet from you?'],
  ['Do you offer gift wrapping?', 'Can I get my order gift wrapped?'],
  ['Do you sell kombucha?', 'do you sell kombuhca'],
  ['Is there a wishlist?', 'Do you have a wish list?'],
  ['Is the X200 waterproof?', 'is the x-200 waterproof at all'],
  ['Can I try a mattress at home?', 'Is it possible to try out a mattress at home?'],
])('one answer serves "%s" and "%s"', async (one, other) => {
  expect(await score(one, other)).toBeGreaterThanOrEqual(SAME_QUESTION);
});

test.each([
  ['Do you ship to Canada?', 'Do you ship to Mexico?'],
  ['do you ship to iceland', 'do you ship to ireland'],
  ['Do you ship to the US?', 'Do you ship to the UK?'],
  ['How do I cancel an order?', 'How do I change an order?'],
  ['How much does express shipping cost?', 'How long does express shipping take?'],
  ['Is the X200 waterproof?', 'Is the X300 waterproof?'],
  ['Is the X200 waterproof?', 'Is it waterproof?'],
  ['What is covered by the warranty?', 'What is not covered by the warranty?'],
  ['Can I return it with the box?', 'Can I return it without the box?'],
  ['Can I switch from monthly to yearly?', 'Can I switch from yearly to monthly?'],
  ['Can I pay with Bitcoin?', 'Do you accept PayPal?'],
  ['How do I lock my card?', 'How do I unlock my card?'],
  ['¿Hacen envíos a Perú?', '¿Hacen envíos a Chile?'],
  ['可以退货吗', '可以换货吗'],
  ['Is the cable 1.5 m?', 'Is the cable 15 m?'],
  ['Do you ship to Canada?', '???'],
])('"%s" is not "%s"', async (one, other) => {
  expect(await score(one, other)).toBeLessThan(SAME_QUESTION);
});

test('the same words score 1 in any language', async () => {
  expect(await score('可以退货吗？', '可以退货吗')).toBe(1);
  expect(await score('ЕСТЬ ЛИ ДОСТАВКА', 'Есть ли доставка?')).toBe(1);
  expect(await score("What's the fee?", 'whats the fee')).toBe(1);
});

test('scores each candidate in its place, whichever question comes first', async () => {
  const [asked, same] = ['Where can I get my invoice?', 'How do I download an invoice?'];
  const scores = await sameQuestionScores(relevance, asked, ['Are you hiring?', same, 'word '.repeat(5000)]);
  expect(scores.map((value) => value >= SAME_GAP)).toEqual([false, true, false]);
  expect(await score(same, asked)).toBeCloseTo(scores[1]);
});

test('every feature has a weight, but for rare words, phrases and kinds of question', async () => {
  const features = await pairMeasurer(relevance)('Who sells kombucha?', 'When is the zeppelin due?');
  const unweighted = Object.keys(features).filter((name) => !(name in weights));
  expect(unweighted).toContain('word:kombucha');
  expect(unweighted.filter((name) => !/^(?:word|phrase|asks):/.test(name))).toEqual([]);
});
