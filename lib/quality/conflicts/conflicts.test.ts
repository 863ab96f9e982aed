import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { listRevisions } from '../../../db/queries/revisions.ts';
import { put, useFootnote } from '../../../test/support/app.ts';
import { writeCuratedAnswer } from '../../helpdesk/gaps/curated-answers.ts';
import { syncFolder } from '../../knowledge/ingest/sync-folder.ts';
import { agree, figuresOf } from '../../language/english/figures.ts';
import { findConflicts } from './find-conflicts.ts';

test.each([
  ['It takes 2–3 business days and costs $1,299.00.', ['2–3 business days', '$1,299.00']],
  ['Order by 2:30 p.m. on 31st May 2026 to save Ten per cent.', ['2:30 p.m', '31st May 2026', 'Ten per cent']],
  ['It is $9 a month, billed monthly on Fridays, 9am-5pm.', ['$9', '9am', '5pm']],
  ['Seats: 5; Warranty: one year', ['5', 'one year']],
  ['Call 0808 157 0140 about the Trail 500 or X200 on 5G, or one of our shops.', []],
])('the figures of "%s"', (text, written) => {
  expect(figuresOf(text).map((figure) => figure.written)).toEqual(written);
});

test.each([
  ['two weeks', '14 days', true],
  ['24 months', 'two-year', true],
  ['30 days', 'one month', true],
  ['5 business days', 'one week', true],
  ['3-5 days', '5 days', true],
  ['noon', '12 PM', true],
  ['May 31st', '31 May 2026', true],
  ['500 g', '0.5 kg', true],
  ['an hour and a half', '90 minutes', true],
  ['half past nine in the evening', '21:30', true],
  ['a quarter off', '25%', true],
  ['two dozen', '24 units', true],
  ['the first of each month', 'the 1st', true],
  ['the seventeenth of March', '17/03/2026', true],
  ['$100k', 'USD 100,000', true],
  ['twenty pounds', '£20', true],
  ['serviced annually.', 'every 12 months', true],
  ['every Friday', 'on Mondays', false],
  ['a fortnight', '15 days', false],
  ['30 days', '31 days', false],
  ['5-7 days', '5 days', false],
  ['$12.99', '$12.95', false],
  ['31 May 2026', '31 May 2027', false],
])('%s and %s agree: %s', (a, b, expected) => {
  expect(agree(figuresOf(a)[0], figuresOf(b)[0])).toBe(expected);
});

describe('a draft beside the sample shop', () => {
  const context = useFootnote();
  beforeAll(() => syncFolder(context.app));

  async function check(source, text, { asOf, signal, timeLimitMs = Infinity } = {}) {
    const { app } = context;
    const { documentId } = await put(app, source, text, { draft: true });
    const draft = (await listRevisions(app.db, documentId)).find(({ state }) => state === 'draft');
    return findConflicts(app, { documentId, revisionId: draft.id, asOf: asOf ?? app.now() }, signal, timeLimitMs);
  }
  const clashes = async (...given) =>
    (await check(...given)).conflicts.map((found) => `${found.values} / ${found.otherValues} in ${found.otherSource}`);

  test('a changed price is shown beside the live one', async () => {
    expect(await check('sale.md', '# Spring sale\n\n## Delivery\n\nExpress shipping costs $19.99.')).toEqual({
      conflicts: [
        {
          text: 'Express shipping costs $19.99.',
          heading: 'Delivery',
          otherDocumentId: expect.any(String),
          otherSource: 'shipping-info.txt',
          otherText: 'Express shipping takes 2-3 business days and costs $12.99.',
          otherHeading: 'Express shipping',
          values: ['$19.99'],
          otherValues: ['$12.99'],
        },
      ],
      compared: 1,
      complete: true,
    });
  });

  test('a changed period is set against its own counterpart only', async () => {
    const text = '# Holiday FAQ\n\n## Returns\n\nYou have two weeks from delivery to return an item for a refund.';
    expect(await clashes('holiday.md', text)).toEqual(['two weeks / 30 days in return-policy.txt']);
  });

  test('a table row is compared by its name and its columns', async () => {
    const text = `# Rate card

| Service | Time | Price |
| --- | --- | --- |
| Standard shipping | 5-7 business days | $4.99 |
| Express shipping | 2-3 business days | $15.99 |`;
    expect(await clashes('rates.md', text)).toEqual(['$15.99 / $12.99 in shipping-info.txt']);
  });

  test('a reworded copy raises nothing', async () => {
    const text = `# Customer guide

## Delivery
Standard delivery arrives in five to seven working days and is $4.99, or free once you spend more than $50.
For $12.99, express orders arrive in 2 to 3 business days. Next day delivery is $24.99 if you order by 2 pm.
Orders going abroad take 7-14 business days.

## Returns
Send an unused item back within one month for your money back. Faulty electronics can come back for 60 days.
We pay refunds in 5-7 business days.

## Warranty
New products are covered for 12 months, and refurbished ones for six months.
For $49.99, TechGadgets Care extends that to three years. Repairs take up to 10 business days.`;
    expect(await check('guide.md', text)).toEqual({ conflicts: [], compared: 10, complete: true });
  });

  test('prices of other products raise nothing', async () => {
    await put(
      context.app,
      'audio.md',
      '# Audio prices\n\n| Product | Price |\n| --- | --- |\n| Boom Mini speaker | $49.99 |',
    );
    const text = `# Accessory prices

| Product | Price | Battery life |
| --- | --- | --- |
| Boom Max speaker | $59.99 | 12 hours |
| Laptop charger | $39.99 | |
| USB-C cable | $9.99 | |
| Bluetooth headphones | $79.99 | 30 hours |`;
    expect(await check('accessories.md', text)).toEqual({ conflicts: [], compared: 4, complete: true });
  });

  test('a draft does not contradict the revision that it replaces', async () => {
    expect(await clashes('shipping-info.txt', 'Express shipping:\nExpress shipping costs $19.99.')).toEqual([]);
  });

  test.each(['return-policy.txt', 'warranty-terms.txt'])(
    'an edit of %s that changes no figure raises nothing',
    async (source) => {
      const text = await readFile(join(context.app.folder, source), 'utf8');
      expect(await clashes(source, `${text}\nThank you for shopping with us.`)).toEqual([]);
    },
  );

  test('internal documents count, while they are in force', async () => {
    const effectiveUntil = new Date(Date.now() + 86_400_000);
    await put(context.app, 'desk.txt', 'Gift wrapping costs $4 per item.', { visibility: 'internal', effectiveUntil });
    const text = 'Gift wrapping costs $6 per item.';
    expect(await clashes('gifts.txt', text)).toEqual(['$6 / $4 in desk.txt']);
    expect(await clashes('gifts.txt', text, { asOf: effectiveUntil })).toEqual([]);
  });

  test('changed statements come first, and a check that stops early says so', async () => {
    const live = 'Express shipping costs $14.99.';
    await put(context.app, 'long.txt', live);
    const draft = `${live}\n\nNext day shipping costs $29.99.`;
    expect((await check('long.txt', draft)).conflicts.map(({ values }) => values[0])).toEqual(['$29.99', '$14.99']);
    expect(await check('long.txt', draft, { timeLimitMs: -1 })).toMatchObject({ compared: 0, complete: false });
  });

  test('a figure that the draft replaces is found where it was left behind, in words too unlike to be flagged otherwise', async () => {
    const { app } = context;
    await put(app, 'checkout.md', '# Checkout help\n\nAt checkout you can choose express delivery for $12.99.');
    await put(app, 'cases.md', '# Cases\n\nThe leather case costs $12.99.');
    const draft = (await readFile(join(app.folder, 'shipping-info.txt'), 'utf8')).replace('$12.99', '$19.99');
    const found = await clashes('shipping-info.txt', draft);
    expect(found.filter((clash) => clash.includes('$12.99'))).toEqual(['$19.99 / $12.99 in checkout.md']);
  });

  test('a curated answer that a draft would outdate is shown', async () => {
    await writeCuratedAnswer(context.app, { question: 'Do you engrave?', answer: 'Engraving costs $8 per item.' });
    expect(await clashes('engraving.txt', 'Engraving costs $11 per item.')).toEqual([
      expect.stringMatching(/^\$11 \/ \$8 in answers\//),
    ]);
  });

  test('it can be cancelled', async () => {
    await expect(check('late.txt', 'A fee is $5.', { signal: AbortSignal.abort() })).rejects.toThrow('aborted');
  });
});
