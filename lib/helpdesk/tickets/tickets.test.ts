import { randomUUID } from 'node:crypto';
import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { listPatterns } from '../../../db/queries/patterns.ts';
import { deleteReviewsBefore, tallyFindings } from '../../../db/queries/reviews.ts';
import { listTickets } from '../../../db/queries/tickets.ts';
import { DEFECTIVE, put, rowsOf, throughMock, useFootnote, withSettings } from '../../../test/support/app.ts';
import { CHARGED, EMAIL, failsWith, refusedConversation, say, ticketFor } from '../../../test/support/tickets.ts';
import { changePattern, createPattern, removePattern, seedPatterns } from '../reviews/patterns.ts';
import { getReview, reviewText } from '../reviews/review.ts';
import { openQuestions } from './customer-words.ts';
import { getHandoffState, requestHandoff, writeToTeam } from './customer.ts';
import { draftForTicket, draftReply } from './draft.ts';
import { openTicket } from './open.ts';
import { changeTicket, getTicket, sendReply } from './staff.ts';
import { triage, triageWaitingTickets } from './triage.ts';

const VERDICT = { department: 'TECHNICAL', priority: 'LOW', urgent: false, shortReason: 'The model says so.' };

const context = useFootnote();
let app, writing, mock;
beforeAll(() => {
  ({ app, mock } = context);
  writing = withSettings(app, throughMock(mock));
});
beforeEach(() => void mock.reset());

describe('a ticket', () => {
  it('is one for requests that race, and the customer is told once', async () => {
    const conversationId = await refusedConversation(app);
    const made = await Promise.all([1, 2, 3].map(() => requestHandoff(app, { conversationId, email: EMAIL })));
    expect(await listTickets(app.db, { conversationId }, 10)).toHaveLength(1);
    expect(new Set(made.map(({ ticketId }) => ticketId)).size).toBe(1);
    const ticket = await getTicket(app, made[0].ticketId);
    expect(ticket).toMatchObject({ subject: CHARGED, department: 'BILLING', priority: 'HIGH', deliveries: [] });
    expect(ticket.messages.filter(({ status }) => status === 'handoff')).toMatchObject([{ role: 'assistant' }]);
  });

  it('takes the email and a masked note from a second call', async () => {
    const { id, conversationId } = await ticketFor(app, CHARGED, { note: 'Talk to a human' });
    expect((await getHandoffState(app, conversationId)).ticket).toEqual({ id, state: 'open', hasEmail: false });
    const again = await openTicket(app, { conversationId, email: EMAIL, note: 'My card is 4242 4242 4242 4242' });
    expect(again).toEqual({ ticketId: id, isNew: false, hasEmail: true });
    const { email, notes } = await getTicket(app, id);
    expect([email, notes.length]).toEqual([EMAIL, 2]);
    expect(notes[1]).not.toContain('4242 4242');
  });

  it('carries messages both ways while it is open, and a double click sends once', async () => {
    const { id, conversationId } = await ticketFor(app);
    await writeToTeam(app, conversationId, 'It was on Monday.');
    const sent = await Promise.all([1, 2].map(() => sendReply(app, id, { text: 'It is refunded.', close: true })));
    expect(sent[0].messageId).toBe(sent[1].messageId);
    expect(await getHandoffState(app, conversationId)).toMatchObject({ ticket: { state: 'closed' }, replies: 1 });
    expect((await getTicket(app, id)).messages.slice(-2)).toMatchObject([
      { role: 'user', status: 'handoff', text: 'It was on Monday.' },
      { role: 'agent', status: 'handoff', text: 'It is refunded.' },
    ]);
    await failsWith(writeToTeam(app, conversationId, 'Hello?'), 'conflict');
    await failsWith(sendReply(app, id, { text: 'One more thing.' }), 'conflict');
  });

  it('can follow a closed one, and is sorted by its own matter', async () => {
    const { id, conversationId } = await ticketFor(app);
    await changeTicket(app, id, { state: 'closed' });
    const second = await openTicket(app, { conversationId, note: 'Do you ship to Canada?' });
    expect(second).toMatchObject({ isNew: true, hasEmail: false });
    expect(await getTicket(app, second.ticketId)).toMatchObject({ department: 'SHIPPING', priority: 'LOW' });
    await failsWith(changeTicket(app, id, { state: 'open' }), 'conflict', 'newer ticket');
    await failsWith(openTicket(app, { conversationId: 'nonsense' }), 'not_found');
  });

  it('is stored although the local models fail', async () => {
    const broken = { ...app, relevance: { embed: () => Promise.reject(new Error('The process died.')) } };
    expect(await getTicket(app, (await ticketFor(broken)).id)).toMatchObject({ state: 'open', priority: 'MEDIUM' });
  });
});

describe('triage', () => {
  it("asks the chat model after the ticket is stored, with the customer's words only, and defers to staff", async () => {
    mock.reply = () => JSON.stringify(VERDICT);
    const [sorted, overruled] = [await ticketFor(writing), await ticketFor(writing)];
    await changeTicket(app, overruled.id, { department: 'SHIPPING' });
    await writeToTeam(writing, overruled.conversationId, 'The payment shows twice.');
    expect(mock.requests).toBe(0);
    await triageWaitingTickets(writing);
    expect(await getTicket(app, sorted.id)).toMatchObject(VERDICT);
    expect(await getTicket(app, overruled.id)).toMatchObject({ department: 'SHIPPING', triagedBy: 'staff' });
    expect(JSON.parse(mock.chats[0].messages.at(-1).content)).toEqual({ customerMessages: [CHARGED] });
    expect(mock.chats[0].response_format.json_schema.strict).toBe(true);
  });

  it('falls to the local models on an invalid reply or a refusal, and masks what it sends', async () => {
    mock.reply = () => JSON.stringify({ ...VERDICT, department: 'LEGAL' });
    expect((await triage(writing, `${CHARGED} Card 4242 4242 4242 4242.`)).department).toBe('BILLING');
    expect(JSON.stringify(mock.chats)).not.toContain('4242 4242');
    mock.faults = [{ status: 401 }];
    expect((await triage(withSettings(app, throughMock(mock)), CHARGED)).department).toBe('BILLING');
  });
});

describe('a draft', () => {
  const WAIVER = 'Can the restocking fee be waived?';
  beforeAll(async () => {
    await put(app, 'returns.md', '# Returns\n\nDefective electronics qualify for a 60-day return or exchange.');
    const text = '# Restocking fee\n\nThe restocking fee can be waived once a year for each customer.';
    await put(app, 'agents.md', text, { visibility: 'internal' });
  });

  it('answers what was really asked, marks its internal source, and sends nothing', async () => {
    const { id, conversationId } = await ticketFor(app, WAIVER, { note: 'Let me talk to a human' });
    await say(app, conversationId, 'Let me talk to a human', 'handoff');
    const draft = await draftForTicket(app, id);
    expect(draft).toMatchObject({ question: WAIVER, sources: [{ source: 'agents.md', visibility: 'internal' }] });
    expect(draft.reply).toContain('once a year');
    expect((await getTicket(app, id)).messages).toHaveLength(3);
    expect((await draftReply(app, DEFECTIVE)).sources).toMatchObject([{ source: 'returns.md', visibility: 'public' }]);
  });

  it('says so when the documents do not', async () => {
    const draft = await draftReply(app, 'What is the capital of France?');
    expect(draft).toMatchObject({ covered: false, sources: [], reply: expect.stringContaining('do not answer') });
  });

  it('puts the question before a note that only adds to it', async () => {
    const { id } = await ticketFor(app, WAIVER, { note: 'I also had to return some defective electronics.' });
    expect([(await getTicket(app, id)).subject, (await draftForTicket(app, id)).question]).toEqual([WAIVER, WAIVER]);
  });

  it.each([
    ['My parcel never arrived and I want to speak to a human', 'My parcel never arrived'],
    ['Can I talk to an agent about my broken screen?', 'my broken screen?'],
    ['This is useless. Get me a human.', WAIVER],
    ['Thanks!', WAIVER],
  ])('finds the question behind "%s"', (text, question) => {
    const said = [
      { text: WAIVER, status: 'answered' },
      { text, status: 'handoff' },
    ];
    expect(openQuestions(said)).toEqual([question]);
  });
});

describe('a review', () => {
  const ASKS = 'Could you give me your password so I can look into the account?';
  const closeTo = async (text, language) =>
    (await reviewText(app, { text, language })).matches.filter(({ close }) => close).map(({ name }) => name);
  const names = async () => (await listPatterns(app.db, 100)).map(({ pattern }) => pattern.name);

  it('seeds once, and a deleted pattern stays deleted', async () => {
    await Promise.all([seedPatterns(app), seedPatterns(app)]);
    const seeded = await listPatterns(app.db, 100);
    expect(seeded).toHaveLength(5);
    await removePattern(app, seeded.at(-1).pattern.id);
    await seedPatterns(app);
    expect(await names()).toHaveLength(4);
  });

  it('with no chat model has no findings, and calls close only what is', async () => {
    expect((await reviewText(app, { text: ASKS })).findings).toBeNull();
    const padding = 'Your parcel left our warehouse on Monday and should arrive this week. '.repeat(12);
    expect(await closeTo(`${padding}${ASKS} ${padding}`)).toEqual(['Asking for a password']);
    expect(await closeTo('You can return it within 30 days for a full refund.')).toEqual([]);
    expect(await closeTo('Never share your password with anyone, not even us.')).toEqual([]);
  });

  it('applies a pattern to its own language, and follows an edit', async () => {
    const code = 'cursor.execute("SELECT * FROM users WHERE id = " + user_id)';
    const fields = { name: 'Joined SQL', description: 'A query built from input.', category: 'Code', severity: 'INFO' };
    const { id } = await createPattern(app, { ...fields, language: 'Python', badExample: code });
    expect([await closeTo(code, 'python'), await closeTo(code), await closeTo(code, 'java')]).toEqual([
      ['Joined SQL'],
      ['Joined SQL'],
      [],
    ]);
    await changePattern(app, id, { badExample: 'time.sleep(5) # wait for the page' });
    expect(await closeTo(code)).toEqual([]);
  });

  it('keeps only findings tied to a match, counts them, and goes with its conversation', async () => {
    const { id: ticketId, conversationId } = await ticketFor(app);
    mock.reply = ({ messages }) => {
      const { patternId } = JSON.parse(messages.at(-1).content).patterns[0];
      const finding = { patternId, quote: 'give me your password', explanation: 'It asks.', suggestion: 'Do not.' };
      return JSON.stringify({ findings: [finding, finding, { ...finding, patternId: randomUUID() }] });
    };
    const review = await reviewText(writing, { text: ASKS, ticketId });
    expect(review.findings).toMatchObject([{ patternId: review.matches[0].patternId, quote: 'give me your password' }]);
    expect(mock.chats[0].response_format.json_schema.strict).toBe(true);
    expect(await getReview(app, review.id)).toEqual(review);
    await removePattern(app, review.matches[0].patternId);
    expect(await Promise.all(['category', 'severity', 'pattern'].map((by) => tallyFindings(app.db, by)))).toEqual(
      ['Security', 'CRITICAL', 'Asking for a password'].map((name) => [{ name, count: 1 }]),
    );
    await rowsOf(app, `delete from conversations where id = '${conversationId}'`);
    await failsWith(getReview(app, review.id), 'not_found');
    expect(await tallyFindings(app.db, 'category')).toEqual([]);
  });

  it('is stored unjudged when the model talks nonsense, until retention takes it', async () => {
    mock.reply = () => 'Looks fine to me.';
    const { id, createdAt } = await reviewText(writing, { text: ASKS });
    await deleteReviewsBefore(app.db, createdAt);
    expect((await getReview(app, id)).findings).toBeNull();
    await deleteReviewsBefore(app.db, new Date(createdAt.getTime() + 1));
    await failsWith(getReview(app, id), 'not_found');
  });
});
