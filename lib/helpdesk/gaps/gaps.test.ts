import { beforeEach, describe, expect, it, vi } from 'vitest';
import { listGaps } from '../../../db/queries/gaps.ts';
import { rowsOf, searchFor, useFootnote } from '../../../test/support/app.ts';
import { storeExchange } from '../../../test/support/exchanges.ts';
import { deleteCuratedAnswer, editCuratedAnswer, writeCuratedAnswer } from './curated-answers.ts';
import { findCuratedAnswer } from '../../knowledge/curated/find.ts';
import { parseFilter } from '../../knowledge/search/filter.ts';
import { giveFeedback } from '../conversations/conversations.ts';
import { dismissGap } from './close.ts';
import { catchUp } from './group.ts';
import { MAX_WORDINGS } from '../../common/limits.ts';

const STUDENTS = 'Do you have a student discount?';
const PARAPHRASE = 'Is there a discount for students?';
const NEIGHBOUR = 'Do you have a military discount?';
const ANSWER = 'Yes:  **10%** off.\n\n* Show your card <at the till>.';

const context = useFootnote();
let app;
beforeEach(async () => {
  ({ app } = context);
  await app.db.execute('delete from conversations; delete from documents');
});

const openGaps = () => catchUp(app).then(() => listGaps(app.db, { limit: 100 }));
const find = (question, scope = {}) =>
  findCuratedAnswer(app, question, { asOf: app.now(), audience: 'customer', ...scope });
const erase = ({ conversationId }) => app.db.execute(`delete from conversations where id = '${conversationId}'`);
async function refuse(...questions) {
  for (const question of questions) await storeExchange(app, question);
}

describe('gaps', () => {
  it('groups by meaning and ranks by count, without small talk or requests for a person', async () => {
    await refuse(NEIGHBOUR, PARAPHRASE, STUDENTS, 'do you have a student discount', 'Let me talk to a human', '???');
    await storeExchange(app, 'Hello', { status: 'smalltalk', helpful: false });
    await storeExchange(app, 'How long is the warranty?', { status: 'answered' });
    await Promise.all([catchUp(app), catchUp(app)]);
    expect(await openGaps()).toMatchObject([
      { question: STUDENTS, count: 3, examples: [STUDENTS, PARAPHRASE], reopened: false },
      { question: NEIGHBOUR, count: 1 },
    ]);
  });

  it('keeps apart questions in a script that the models cannot read', async () => {
    await refuse('可以开发票吗？', '可以开发票吗', '你们有实体店吗？');
    expect((await openGaps()).map(({ count }) => count)).toEqual([2, 1]);
  });

  it('follows a rating that comes later or changes', async () => {
    const { messageId } = await storeExchange(app, STUDENTS, { status: 'answered' });
    expect(await openGaps()).toEqual([]);
    await giveFeedback(app, { messageId, helpful: false });
    expect(await openGaps()).toMatchObject([{ question: STUDENTS, count: 1, refused: 0 }]);
    await giveFeedback(app, { messageId, helpful: true });
    expect(await openGaps()).toEqual([]);
  });

  it('outlives the erasure of one asker, and leaves no text or vector after the last', async () => {
    const first = await storeExchange(app, STUDENTS);
    const [{ id }] = await openGaps();
    const second = await storeExchange(app, STUDENTS);
    await catchUp(app);
    await erase(first);
    await catchUp(app);
    const third = await storeExchange(app, PARAPHRASE);
    expect(await openGaps()).toMatchObject([{ id, count: 2 }]);
    await erase(second);
    expect(await openGaps()).toMatchObject([{ id, examples: [PARAPHRASE] }]);
    await erase(third);
    expect(await rowsOf(app, 'select 1 from gap_questions')).toEqual([]);
  });

  it('can be read while the models are down, and loses no question', async () => {
    await refuse(STUDENTS);
    await catchUp(app);
    await refuse(NEIGHBOUR);
    await catchUp({ ...app, relevance: { embed: () => Promise.reject(new Error('The models stopped.')) } });
    expect(await listGaps(app.db, { limit: 100 })).toHaveLength(1);
    expect(await openGaps()).toHaveLength(2);
  });

  it('stays dismissed until it is asked again', async () => {
    await refuse(STUDENTS, STUDENTS);
    const [{ id }] = await openGaps();
    await dismissGap(app, id);
    expect(await openGaps()).toEqual([]);
    await expect(dismissGap(app, id)).rejects.toMatchObject({ code: 'not_found' });
    await refuse(PARAPHRASE);
    expect(await openGaps()).toMatchObject([{ id, count: 1, reopened: true }]);
  });

  it('is closed by an answer in other words, and opens when that is thumbed down or deleted', async () => {
    await refuse(PARAPHRASE, NEIGHBOUR);
    const { id } = await writeCuratedAnswer(app, { question: STUDENTS, answer: ANSWER });
    expect(await openGaps()).toMatchObject([{ question: NEIGHBOUR }]);
    await storeExchange(app, PARAPHRASE, { status: 'answered', mode: 'curated', helpful: false });
    expect((await openGaps())[0]).toMatchObject({ question: PARAPHRASE, count: 1, reopened: true });
    await deleteCuratedAnswer(app, id);
    expect((await openGaps())[0]).toMatchObject({ question: PARAPHRASE, count: 2 });
    expect(await find(STUDENTS)).toBeUndefined();
  });

  it('does not open for a late rating of what was asked before the answer was written', async () => {
    const { messageId } = await storeExchange(app, PARAPHRASE, { status: 'answered' });
    await writeCuratedAnswer(app, { question: STUDENTS, answer: ANSWER });
    await giveFeedback(app, { messageId, helpful: false });
    expect(await openGaps()).toEqual([]);
  });
});

describe('curated answers', () => {
  it('runs no model while there are none', async () => {
    const embed = vi.fn();
    const scope = { asOf: app.now(), audience: 'customer' };
    expect(await findCuratedAnswer({ ...app, relevance: { embed } }, STUDENTS, scope)).toBeUndefined();
    expect(embed).not.toHaveBeenCalled();
  });

  it('is given word for word to a paraphrase and a listed wording, and is no evidence for a neighbour', async () => {
    await writeCuratedAnswer(app, { question: STUDENTS, answer: ANSWER, wordings: ['学生有折扣吗？'] });
    expect((await find(PARAPHRASE)).passage).toMatchObject({ text: ANSWER, title: STUDENTS });
    expect((await find('学生有折扣吗')).passage.text).toBe(ANSWER);
    expect(await find('军人有折扣吗？')).toBeUndefined();
    expect(await find(NEIGHBOUR)).toBeUndefined();
    expect(await searchFor(app, NEIGHBOUR)).toEqual([]);
  });

  it('has revisions, and keeps to the date, filter and audience of the question', async () => {
    const { id } = await writeCuratedAnswer(app, { question: STUDENTS, answer: 'Ten percent.' });
    const before = app.now();
    const again = await writeCuratedAnswer(app, { question: STUDENTS.toUpperCase(), answer: 'Five\r\npercent.' });
    expect(again).toMatchObject({ id, revision: 2, answer: 'Five\npercent.' });
    expect((await find(STUDENTS)).passage.revision).toBe(2);
    expect((await find(STUDENTS, { asOf: before })).passage.text).toBe('Ten percent.');
    expect(await find(STUDENTS, { filter: parseFilter("country == 'NL'") })).toBeUndefined();
    await app.db.execute(`update documents set visibility = 'internal'`);
    expect(await find(STUDENTS)).toBeUndefined();
    expect(await find(STUDENTS, { audience: 'staff' })).toBeDefined();
  });

  it('drops a wording that is edited out, and refuses what cannot be kept', async () => {
    const { id } = await writeCuratedAnswer(app, { question: STUDENTS, answer: ANSWER, wordings: ['Uni deals?'] });
    expect(await find('Uni deals?')).toBeDefined();
    await editCuratedAnswer(app, id, { wordings: [] });
    expect(await find('Uni deals?')).toBeUndefined();

    await writeCuratedAnswer(app, { question: NEIGHBOUR, answer: 'No.' });
    await expect(editCuratedAnswer(app, id, { question: NEIGHBOUR })).rejects.toMatchObject({ code: 'conflict' });
    await expect(editCuratedAnswer(app, id, { answer: '<!-- -->' })).rejects.toThrow('answer has no words');
    const wordings = Array.from({ length: MAX_WORDINGS + 1 }, (_, index) => `Wording ${index}`);
    await expect(editCuratedAnswer(app, id, { wordings })).rejects.toThrow('at most');
  });

  it('keeps an answer that is only a heading', async () => {
    await writeCuratedAnswer(app, { question: STUDENTS, answer: '# Yes' });
    expect((await find(STUDENTS)).passage.text).toBe('# Yes');
  });
});
