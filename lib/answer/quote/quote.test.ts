import { beforeAll, describe, expect, test } from 'vitest';
import { answerTo, FALLBACK, put, useFootnote } from '../../../test/support/app.ts';
import { ask } from '../answer.ts';
import { sayRow } from './rows.ts';

const context = useFootnote();

/** Each group of tests asks only its own documents. */
function useDocuments(group, documents, options = {}) {
  beforeAll(async () => {
    for (const [name, text] of Object.entries(documents))
      await put(context.app, `${group}-${name}.md`, text, { metadata: { group }, ...options });
  });
  return async (question, more = {}) => {
    const { answer, record } = await ask(context.app, { question, filter: `group == '${group}'`, ...more });
    return { ...answer, record };
  };
}

describe('codes and model numbers', () => {
  const asking = useDocuments('codes', {
    errors: `# Dishwasher errors\n\n| Code | Meaning | Fix |\n|---|---|---|\n| E14 | Flow meter fault | Open the tap fully |
| E15 | Water in the base | Tilt the machine to drain it |\n| E41 | Heater fault | Call an engineer |
| 4012 | Door open | Close the door |\n| 4021 | Low salt | Refill the salt |`,
    filters: `# Filters\n\n${[
      ['300', 6],
      ['300S', 9],
      ['3000', 18],
      ['300 Pro', 12],
    ]
      .map(([model, months]) => `## Breeze ${model}\n\nReplace the filter every ${months} months.`)
      .join('\n\n')}`,
  });

  test.each([
    ['What does error E15 mean?', /base/, /Flow|Heater/],
    ['my dishwasher shows e 41', /Heater/, /Flow|base/],
    ['What does error E-14 mean?', /Flow/, /base|Heater/],
    ['What does error 4021 mean?', /salt/, /Door/],
    ['How often do I replace the filter on the Breeze 300?', /6 months/, /(?:9|12|18) months/],
    ['How often do I replace the filter on the Breeze 300S?', /9 months/, /(?:6|12|18) months/],
  ])('%s gets its own answer alone', async (question, own, others) => {
    const { answer } = await asking(question);
    expect(answer).toMatch(own);
    expect(answer).not.toMatch(others);
  });

  test.each([
    'What does error E16 mean?',
    'What does error 4013 mean?',
    'How often do I replace the filter on the Breeze 400?',
    'How often do I replace the filter on the Breeze 300 Max?',
  ])('%s is not answered from its neighbour', async (question) => {
    expect(await asking(question)).toMatchObject({ answer: FALLBACK, record: { refusal: 'other_subject' } });
  });
});

describe('an article for each product', () => {
  const guide = (name, hours, water) =>
    `# ${name} user guide\n\n## Battery\n\nThe battery lasts up to ${hours} hours.\n\n## Water\n\nThe speaker is ${water}.`;
  const asking = useDocuments('products', {
    two: guide('Pulse 2', 8, 'not waterproof'),
    three: guide('Pulse 3', 14, 'waterproof to 1 metre'),
    mini: guide('Pulse 3 Mini', 6, 'splash resistant only'),
  });

  test.each([
    ['How long does the Pulse 3 battery last?', /Pulse 3.*14 hours/s, /[86] hours/],
    ['Is the Pulse 2 waterproof?', /Pulse 2.*not waterproof/s, /1 metre|splash/],
    ['Is the Pulse 3 waterproof?', /Pulse 3.*1 metre/s, /not waterproof|splash/],
  ])('%s is answered from that article, under its name', async (question, own, others) => {
    const { answer } = await asking(question);
    expect(answer).toMatch(own);
    expect(answer).not.toMatch(others);
  });

  test('a product with no article is refused, with three articles and the name in the reason', async () => {
    const { answer, related, record } = await asking('How long does the Pulse 4 battery last?');
    expect(answer).toBe(FALLBACK);
    expect(new Set(related.map(({ title }) => title)).size).toBe(3);
    expect(record).toMatchObject({ refusal: 'other_subject', refusalDetail: 'pulse 4' });
  });

  test('a question that names none gets each answer with its label, and choices that give one', async () => {
    const { answer, choices } = await asking('How long does the battery last?');
    for (const labelled of [/Pulse 2[^\n]*8 hours/, /Pulse 3 user[^\n]*14 hours/, /Pulse 3 Mini[^\n]*6 hours/])
      expect(answer).toMatch(labelled);
    const chosen = await asking(choices.find(({ label }) => label === 'Pulse 3 Mini').question);
    expect(chosen.answer.match(/\d+ hours/g)).toEqual(['6 hours']);
    expect(chosen.choices).toBeUndefined();
  });

  test('a follow-up stays with the product of the conversation', async () => {
    const history = [
      { role: 'user', text: 'How long does the Pulse 2 battery last?' },
      { role: 'assistant', text: 'The battery lasts up to 8 hours.' },
    ];
    expect((await asking('and is it waterproof?', { history })).answer).toMatch(/^[^\n]*not waterproof\.$/);
  });
});

describe('opposite procedures', () => {
  const section = (verb) => `## How to ${verb} alerts\n\nOpen Settings, find Alerts and select ${verb}.`;
  const asking = useDocuments('opposites', { alerts: `# Alerts\n\n${section('disable')}\n\n${section('enable')}` });

  test.each([
    ['on', 'enable', 'disable'],
    ['off', 'disable', 'enable'],
  ])('turning them %s is to %s them', async (way, own, other) => {
    const { answer } = await asking(`How do I turn ${way} alerts?`);
    expect(answer).toContain(own);
    expect(answer).not.toContain(other);
  });
});

describe('the shape of a quote', () => {
  const asking = useDocuments(
    'shape',
    {
      move: `# Move your number to a new phone\n\nFollow all four steps, or you will lose your messages.
\n## Step 1: Back up\n\nOn the old phone, open Settings and tap Back up now.
\n## Step 2: Install\n\nInstall the app on the new phone and sign in.
\n## Step 3: Enter the code\n\nType the six-digit code that we text you.
\n## Step 4: Restore\n\nTap Restore and keep the app open until it finishes.`,
      invoices: '# Invoices\n\nDownload your invoices from the [billing page](../account/billing).',
    },
    { url: 'https://help.example.com/articles/one' },
  );

  test('a procedure whose steps are headings has them all, in order', async () => {
    const { answer } = await asking('How do I move my number to a new phone?');
    expect(answer).toMatch(/Back up now.*Install the app.*six-digit.*Tap Restore/s);
  });

  test("a link stays a link, resolved against the article's address", async () => {
    const { answer } = await asking('Where can I download my invoices?');
    expect(answer).toContain('[billing page](https://help.example.com/account/billing)');
  });

  test.each([
    [
      ['Plan', 'Price', 'Storage'],
      ['Free', 'Free', '5 GB'],
      '',
      'For Free, the price is free and the storage is 5 GB.',
    ],
    [['', 'Basic', 'Pro'], ['Storage', '5 GB', '50 GB'], '', 'Storage: 5 GB for Basic and 50 GB for Pro.'],
    [['', 'Basic', 'Pro'], ['Exports', '✗', '✓'], 'Does Pro have exports?', 'Exports – Pro: Yes.'],
  ])('a row under %j reads as a sentence', (header, cells, question, said) => {
    expect(sayRow({ header, cells }, question)).toBe(said);
  });
});

describe('a change of subject', () => {
  const asking = useDocuments('subjects', {
    password:
      '# Forgotten password\n\nUse the reset link on the sign-in page. The reset email arrives within five minutes.',
    account: '# Delete your account\n\nYou can delete your account in Settings. Enter your password to confirm.',
    refunds: '# Refunds\n\nWe refund any payment within 14 days of the charge.',
  });
  const history = [
    { role: 'user', text: 'I forgot my password' },
    { role: 'assistant', text: 'Use the reset link on the sign-in page.' },
    { role: 'user', text: 'The reset email did not come' },
    { role: 'assistant', text: 'The reset email arrives within five minutes.' },
  ];

  test.each(['Can I get a refund?', 'Do you accept payment by cheque?'])(
    '%s is met as in a fresh chat',
    async (question) => {
      const [fresh, later] = [await asking(question), await asking(question, { history })];
      expect([later.answer, later.related]).toEqual([fresh.answer, fresh.related]);
      expect([...later.sources, ...later.related][0].title).toBe('Refunds');
    },
  );
});

test.each([
  ['???', 'no_question'],
  ['Who painted the ceiling of the Sistine Chapel?', 'off_topic'],
  ['What is the late fee on an unpaid invoice?', 'unsure'],
])('the refusal of %j is recorded as %s', async (question, reason) => {
  await put(context.app, 'reasons.md', 'Invoices are listed on the billing page.');
  expect((await ask(context.app, { question })).record.refusal).toBe(reason);
});

test('a filter that leaves nothing is recorded as such', async () => {
  const asked = { question: 'Where are my invoices?', filter: "group == 'none'" };
  expect((await ask(context.app, asked)).record.refusal).toBe('nothing_found');
  expect((await answerTo(context.app, asked.question, asked)).related).toEqual([]);
});
