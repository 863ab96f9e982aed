import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { put, useFootnote } from '../../../test/support/app.ts';
import { mean } from '../../common/numbers.ts';
import { parseFilter } from '../search/filter.ts';
import { writeCuratedAnswer } from '../../helpdesk/gaps/curated-answers.ts';
import { findCuratedAnswer } from './find.ts';

const GROUPS = readFileSync(new URL('../../../eval/pairs/same-question-many-wordings.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

const context = useFootnote();
const write = (question, wordings = []) => writeCuratedAnswer(context.app, { question, answer: 'Yes.', wordings });
const clear = () => context.app.db.execute('delete from documents');
async function given(question, scope = {}) {
  const { app } = context;
  return (await findCuratedAnswer(app, question, { asOf: app.now(), audience: 'customer', ...scope }))?.passage.title;
}

describe('answers with a dozen wordings', () => {
  beforeAll(async () => {
    for (const { question, wordings } of GROUPS) await write(question, wordings);
  });

  it('are given to nearly all rewordings and to few near neighbours', async () => {
    const [right, wrong] = [[], []];
    for (const { question, paraphrases, neighbours } of GROUPS) {
      for (const asked of paraphrases) right.push(Number((await given(asked)) === question));
      for (const asked of neighbours) wrong.push(Number((await given(asked)) !== undefined));
    }
    expect(mean(right)).toBeGreaterThanOrEqual(0.9);
    expect(mean(wrong)).toBeLessThanOrEqual(0.3);
  });

  it('are given to a rewording that no one wording would carry', async () => {
    expect(await given('status of order 48213')).toBe('Where is my order?');
    expect(await given('status of order 48213', { filter: parseFilter("country == 'NL'") })).toBeUndefined();
  });

  it.each([
    ['another country', 'delivery to New Zealand'],
    ['a country spelt alike', 'can you deliver to austria'],
    ['another group of people', 'Do teachers get money off?'],
    ['the opposite', 'How do I uninstall the app?'],
    ['a fact that no wording asks for', 'Is there a fee for paying with Bitcoin?'],
    ['a negation', 'I cannot pay with Bitcoin'],
  ])('are not given for %s', async (_, question) => {
    expect(await given(question)).toBeUndefined();
  });

  it('yield a loose match to a document that says it more nearly', async () => {
    const question = 'Can I pay by bank transfer?';
    expect(await given(question)).toBe('Can I pay with Bitcoin?');
    await put(context.app, 'paying.md', '# Paying\n\nWe take cards. You can also pay by bank transfer.');
    expect(await given(question)).toBeUndefined();
    expect(await given('paying by crypto possible')).toBe('Can I pay with Bitcoin?');
  });

  it('leave a narrow question to the answer that was written for it', async () => {
    await write('Where is my refund?');
    expect(await given('where is the refund')).toBe('Where is my refund?');
  });

  it('are found when the vectors of their wordings are missing', async () => {
    await clear();
    await write(GROUPS[0].question, GROUPS[0].wordings);
    await context.app.db.execute('delete from curated_wordings');
    expect(await given(GROUPS[0].paraphrases[0])).toBe(GROUPS[0].question);
  });
});

describe('an answer about one product', () => {
  const QUESTION = 'Is the X200 waterproof?';

  it('is not given for another, though most wordings name none', async () => {
    await clear();
    await write(QUESTION, [
      'can it get wet',
      'is it ok in the rain',
      'water resistance rating',
      'Can I swim with it?',
      'I dropped it in the bath',
      'is it splash proof',
      'safe to use in the shower?',
    ]);
    expect(await given('can the X200 get wet in the rain')).toBe(QUESTION);
    expect(await given('can the X300 get wet in the rain')).toBeUndefined();
  });
});

describe('an answer with two wordings', () => {
  it('needs a true paraphrase of one of them', async () => {
    await clear();
    await write('Where is my order?', ['track my order']);
    expect(await given('How can I track my order?')).toBe('Where is my order?');
    for (const question of ['My order arrived broken', 'How do I cancel my order?', '???'])
      expect(await given(question)).toBeUndefined();
  });
});

describe('an answer with several wordings that are all alike', () => {
  it('is not given to their negation', async () => {
    await clear();
    await write('How do I join a class?', ['Join class', 'Joining a class', 'How can I join a class?', 'Class join']);
    expect(await given('how to join the class')).toBe('How do I join a class?');
    expect(await given("I can't join any class")).toBeUndefined();
  });
});
