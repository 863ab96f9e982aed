import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runs, soup } from '../../../test/support/fuzz.ts';
import { readMarkdown } from '../../knowledge/readers/markdown/read-markdown.ts';
import { splitIntoChunks } from '../../knowledge/ingest/split.ts';
import { toEvidence } from './check.ts';
import { streamDraft } from './draft.ts';

const FALLBACK = 'Sorry, I can’t help with that. Call 555-010-0199 to reach our team.';
const sections = (title, markdown) =>
  splitIntoChunks(title, readMarkdown(markdown).blocks, { maxTokens: Infinity, count: () => 0 }).map((chunk) => ({
    ...chunk,
    title,
  }));
const LINKED = 'Labels are printed from the [returns page](/help/labels) or [the portal](https://shop.example/portal).';
const evidence = [
  ...sections(
    'Returns',
    `## Unopened items\n\nThese can be returned within 45 days.\n\n## Opened items\n\nThese can be returned within 14 days.

## Refunds\n\nGift cards are non-refundable. Shipping fees cannot be refunded. Only members can exchange a speaker. Refunds are paid to the original card.`,
  ),
  ...sections('Pulse 2', 'The battery lasts 8 hours. It comes in 3 colours.'),
  ...sections('Pulse 3', 'The battery lasts 12 hours.'),
  ...sections(
    'Delivery',
    '| Service | Price | Insurance | Tracked |\n|-|-|-|-|\n| Standard | $5 | $2 | No |\n| Express | $15 | Free | Yes |',
  ),
  ...sections('Warranty', 'The warranty does not cover:\n\n- Water damage\n- Lost earbuds'),
  { title: 'Labels', headingPath: [], text: LINKED, spans: [{ kind: 'paragraph', start: 0, end: LINKED.length }] },
  ...sections(
    'Software',
    'Unopened software can be returned within 30 days. Call us Monday to Friday. Licences cannot be returned unless they are faulty. The region cannot be changed after activation.',
  ),
].map(toEvidence);

async function draft(reply, question = 'Can I return it?', grounds = {}) {
  const model = {
    async *stream() {
      for (const text of reply.match(/[^]{1,7}/g) ?? []) yield { type: 'text', text };
    },
  };
  const [segments, withheld] = [[], []];
  const steps = streamDraft(
    model,
    {},
    { evidence, fallback: FALLBACK, question, onWithheld: (text) => withheld.push(text), ...grounds },
  );
  let step = await steps.next();
  for (; !step.done; step = await steps.next()) segments.push(step.value);
  const cites = segments.flatMap(({ support }) =>
    support ? [evidence.findIndex(({ passage }) => passage === support.passage) + 1] : [],
  );
  return { outcome: step.value, text: segments.map(({ text }) => text).join(''), cites, withheld };
}

const OPENED = 'Opened items can be returned within 14 days.';

test.each([
  [`${OPENED} [2]`, 2],
  [OPENED, 2],
  [`${OPENED} [77]`, 2],
  [`${OPENED} [6]`, 2],
  ['You have 45 days for unopened items and 14 days for opened ones. [1][2]', expect.any(Number)],
  ['You have 45 days for unopened items and 14 days for opened ones. [1-2]', expect.any(Number)],
  ["Items that haven't been opened can be returned within 45 days. [1]", 1],
  ['The Pulse 3 runs for 12 hours on its battery. [5]', 5],
  ['Express is $15, and Standard is $5 plus $2 for insurance. [6]', 6],
  ['Gift cards cannot be refunded. [3]', 3],
  ['Shipping fees are non-refundable. [3]', 3],
  ["No, guests can't exchange a speaker. [3]", 3],
  ["Water damage isn't covered by the warranty. [7]", 7],
  ['Print a label from the [returns page](/help/labels) or [our portal](https://shop.example/portal). [8]', 8],
  ['There are two ways to print labels: the returns page and the portal. [8]', 8],
  ['Faulty licences can be returned. [9]', 9],
  ['You can change the region before activation. [9]', 9],
  ['You can call us on Wednesday. [9]', 9],
  ['Los gastos de envío no son reembolsables en ningún caso. [3]', 3],
  ['Der Akku des Pulse 3 hält 12 Stunden und ist schnell geladen. [1]', 5],
  ['Otwarte produkty można zwrócić w ciągu 14 dni.', 2],
  ['送料は返金できません。[3]', 3],
])('"%s" is shown, citing passage %s', async (reply, cited) => {
  expect(await draft(reply)).toMatchObject({ outcome: 'written', cites: [cited], withheld: [] });
});

test.each([
  'Opened items: 45 days. [1]',
  'Opened items: 45 days. [2]',
  'Opened items: 45 days.',
  'Opened software can be returned within 30 days. [9]',
  'You have 14 days for unopened items and 45 days for opened ones. [1][2]',
  'You have 45 days for unopened items and 14 days for opened ones. [1]',
  'You have 45 days for unopened items and 14 days for opened ones.',
  'The battery of the Pulse 3 lasts 8 hours. [4]',
  'The battery of the Pulse 3 lasts 8 hours. [5]',
  'Express delivery costs $5. [6]',
  'Insurance on Standard is $5. [6]',
  'Insurance on Express is $2. [6]',
  'You also get a $15 voucher.',
  'Standard delivery is tracked. [6]',
  'Gift cards are refundable. [3]',
  'Shipping fees can be refunded. [3]',
  'Refunds are not paid to the original card. [3]',
  'The warranty covers water damage. [7]',
  'Print a label from the [returns page](/help/other). [8]',
  'You can call us on Sunday. [9]',
])('"%s" is withheld', async (reply) => {
  expect(await draft(reply)).toMatchObject({ outcome: 'unsound', text: '', withheld: [expect.any(String)] });
});

describe('after a sentence is withheld', () => {
  test('asides are no answer', async () => {
    const reply = 'Opened items have 45 days. [2] Refunds are paid to the original card. [3]';
    expect(await draft(reply)).toMatchObject({ outcome: 'unsound', text: '' });
  });

  test.each(['Yes.', 'Yes, you can return items. [2]'])('the "%s" before it goes too', async (yes) => {
    const untrue = `${yes} Opened items have 45 days. [2]`;
    expect(await draft(untrue)).toMatchObject({ outcome: 'unsound', text: '' });
    const [first, third] = ['Gift cards cannot be refunded.', 'Express costs $15.'];
    expect((await draft(`${first} [3] ${untrue} ${third} [6]`)).text).toBe(`${first} ${third}`);
    expect((await draft(`${yes} ${OPENED} [2]`)).text).toMatch(/^Yes.* 14 days\.$/);
  });
});

describe('a part that is not covered', () => {
  const QUESTION = 'Can I return opened items, and is the Aria 900 in stock for under $250?';
  const GAP = "I don't have information on whether the Aria 900 is in stock for under $250.";

  test.each([
    `${OPENED} [2] ${GAP}`,
    `${GAP} ${OPENED} [2]`,
    `${OPENED} [2] Unfortunately, ${GAP}`,
    `${OPENED.slice(0, -1)} [2], but ${GAP}`,
  ])('is kept in "%s"', async (reply) => {
    const text = reply.replace(' [2]', '');
    expect(await draft(reply, QUESTION)).toEqual({ outcome: 'written', text, cites: [2], withheld: [] });
  });

  test.each([
    "I don't have information on the Aria 900 at $199.",
    "I don't have information on the Aria 900, but opened items have 45 days. [2]",
    "I don't have information on the Aria 900 and delivery is always free.",
  ])('may assert nothing, as "%s" does', async (gap) => {
    expect(await draft(`${OPENED} [2] ${gap}`, QUESTION)).toMatchObject({
      text: OPENED,
      withheld: [expect.any(String)],
    });
  });

  test.each([
    GAP,
    `Thanks for asking. ${GAP}`,
    `${GAP} ${FALLBACK}`,
    FALLBACK,
    `I don't have information on that. ${OPENED} [2]`,
    'The passages do not mention current warehouse inventory levels for loudspeakers.',
  ])('"%s" is a refusal', async (reply) => {
    expect(await draft(reply, QUESTION)).toMatchObject({ outcome: 'refused', text: '' });
  });
});

describe('in another language than the passages', () => {
  const policy = sections(
    'Returns',
    `## Opened items\n\nOpened items can be returned within 14 days of delivery.

## Shipping\n\nStandard shipping costs $6. We do not ship to Norway.\n\n## Warranty\n\nKettles have a warranty of 2 years.`,
  ).map(toEvidence);
  const draftIn = (language, reply, question = '') => draft(reply, question, { evidence: policy, language });

  test.each([
    ['fr', 'Les articles ouverts peuvent être retournés dans les 14 jours suivant la livraison.'],
    ['es', 'No, no hacemos envíos a Noruega.'],
    ['de', 'Wasserkocher haben eine Garantie von 2 Jahren.'],
    ['fr', 'La livraison standard coûte 6 $.'],
    ['ja', '開封済みの商品は１４日以内に返品できます。［１］'],
    ['ar', 'يمكن إرجاع المنتجات المفتوحة خلال أسبوعين. [١]'],
    ['de', 'Opened items can be returned within fourteen days of the delivery. [1]'],
  ])('%s: "%s" is shown', async (language, reply) => {
    expect(await draftIn(language, reply)).toMatchObject({ outcome: 'written', withheld: [] });
  });

  test.each([
    ['fr', 'Les articles ouverts peuvent être retournés dans les 6 mois suivant la livraison.'],
    ['de', 'Ja. [1] Geöffnete Artikel können Sie 14 Wochen lang zurückgeben. [1]'],
    ['de', 'Der Standardversand kostet 6 €. [2]'],
    ['es', 'Sí, hacemos envíos a Noruega. [2]'],
    ['es', 'No hacemos envíos a Suecia.'],
    ['zh', '已开封的商品可以在三十天内退货。[1]'],
  ])('%s: "%s" is not', async (language, reply) => {
    expect(await draftIn(language, reply)).toMatchObject({ outcome: 'unsound', text: '' });
  });

  test.each([
    ['es', 'Lo siento, no tengo información sobre envíos a Noruega. [2]'],
    ['de', 'Dazu habe ich leider keine Informationen. Bitte wenden Sie sich an unser Team. [1]'],
    ['fr', 'Je ne dispose pas de cette information. [1]'],
    ['pt', 'Não sei. [1]'],
    ['it', 'Mi dispiace, non ho informazioni in merito. [1]'],
    ['nl', 'Daar heb ik helaas geen informatie over. [1]'],
    ['ja', '申し訳ありませんが、その情報はありません。[1]'],
    ['zh', '抱歉，我没有这方面的信息。[1]'],
    ['ar', 'عذرًا، ليست لدي معلومات عن ذلك. [1]'],
  ])('%s: "%s" is a refusal', async (language, reply) => {
    expect(await draftIn(language, reply)).toMatchObject({ outcome: 'refused', text: '' });
  });

  test('the part that is not covered may be named', async () => {
    const reply = 'Der Standardversand kostet 6 $. [2] Zu Gutscheinen habe ich keine Informationen.';
    const { text } = await draftIn('de', reply, 'Was kostet der Versand, und gibt es Gutscheine?');
    expect(text).toBe(reply.replace(' [2]', ''));
  });
});

test('any reply has an outcome, and shows text only when it is written', async () => {
  const pieces = [
    'Opened ',
    'not ',
    'un',
    '45 days',
    '$5',
    ', ',
    ' and ',
    '. ',
    '[2]',
    '[0-999]',
    '](',
    ')',
    '\n',
    'No',
    "I don't have information on ",
    '送',
  ];
  await fc.assert(
    fc.asyncProperty(soup(pieces), async (reply) => {
      const { outcome, cites } = await draft(reply);
      expect(cites.length > 0).toBe(outcome === 'written');
    }),
    runs(200),
  );
});
