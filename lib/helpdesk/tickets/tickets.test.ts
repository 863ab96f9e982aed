import { randomUUID } from 'node:crypto';
import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { insertMember } from '../../../db/queries/members.ts';
import { listPatterns } from '../../../db/queries/patterns.ts';
import { deleteReviewsBefore, tallyFindings } from '../../../db/queries/reviews.ts';
import { listTickets } from '../../../db/queries/ticket-list.ts';
import { DEFECTIVE, put, rowsOf, throughMock, useFootnote, withSettings } from '../../../test/support/app.ts';
import { CHARGED, EMAIL, failsWith, refusedConversation, say, ticketFor } from '../../../test/support/tickets.ts';
import { changeRole, removeMember } from '../../platform/access/members.ts';
import { RIGHTS_OF } from '../../platform/access/rights.ts';
import { getConversation, getOwnConversation } from '../conversations/conversations.ts';
import { erase } from '../conversations/erase.ts';
import { changePattern, createPattern, removePattern, seedPatterns } from '../reviews/patterns.ts';
import { getReview, reviewText } from '../reviews/review.ts';
import { openQuestions } from './customer-words.ts';
import { getHandoffState, requestHandoff, writeToTeam } from './customer.ts';
import { listDepartments, nameDepartment, removeDepartment } from './departments.ts';
import { draftForTicket, draftReply } from './draft.ts';
import { countWaitingTickets, pageOfTickets } from './inbox.ts';
import { openTicket } from './open.ts';
import { reportActivity } from './presence.ts';
import { sendReply } from './reply.ts';
import { addSavedReply, changeSavedReply, getSavedReplies, removeSavedReply } from './saved-replies.ts';
import { addStaffNote, removeStaffNote } from './staff-notes.ts';
import { changeTicket, getTicket } from './staff.ts';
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
    expect(again).toEqual({ ticketId: id, isNew: false, needsEmail: false });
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
    expect(second).toMatchObject({ isNew: true, needsEmail: false });
    expect(await getTicket(app, second.ticketId)).toMatchObject({ department: 'SHIPPING', priority: 'LOW' });
    await failsWith(changeTicket(app, id, { state: 'open' }), 'conflict', 'newer ticket');
    await failsWith(openTicket(app, { conversationId: 'nonsense' }), 'not_found');
  });

  it('is stored although the local models fail', async () => {
    const broken = { ...app, relevance: { embed: () => Promise.reject(new Error('The process died.')) } };
    expect(await getTicket(app, (await ticketFor(broken)).id)).toMatchObject({ state: 'open', priority: 'MEDIUM' });
  });
});

describe('the inbox', () => {
  const KEY = { name: 'A key', scopes: ['tickets'] };
  async function hire(name, role = 'agent') {
    const { id, email } = await insertMember(app.db, { name, role, email: `${randomUUID()}@example.com` }, app.now());
    return { name: email, scopes: RIGHTS_OF[role], member: { id, name, role } };
  }
  const idsOf = async (selection, by = KEY, limit = 100, after = undefined) =>
    (await pageOfTickets(app, selection, by, limit, after)).map(({ id }) => id);
  let early, late;
  beforeAll(async () => void ([early, late] = [await hire('Early shift'), await hire('late@example.com')]));

  it('counts who waits, and gives a ticket to whoever answers it first, under a name that is no address', async () => {
    const before = await countWaitingTickets(app, early);
    const [first, second] = [await ticketFor(app), await ticketFor(app)];
    await changeTicket(app, second.id, { assigneeId: early.member.id });
    const { waiting, unassigned } = before;
    expect(await countWaitingTickets(app, early)).toEqual({
      waiting: waiting + 2,
      unassigned: unassigned + 1,
      mine: 1,
    });
    await sendReply(app, first.id, { text: 'One.' }, early);
    await sendReply(app, second.id, { text: 'Two.' }, late);
    expect(await countWaitingTickets(app, early)).toEqual(before);
    expect(await pageOfTickets(app, { assignee: 'me', order: 'oldest' }, early, 10)).toMatchObject([
      { id: first.id, assignee: { name: 'Early shift' }, lastMessage: { authorName: 'Early shift', text: 'One.' } },
      { id: second.id, lastMessage: { authorName: null } },
    ]);
    await failsWith(idsOf({ assignee: 'me' }), 'invalid_request');
  });

  it('unassigns the tickets of someone who leaves or becomes an editor, and keeps their notes', async () => {
    const { id } = await ticketFor(app);
    for (const leave of [removeMember, (...who) => changeRole(...who, 'editor')]) {
      const leaver = await hire('Summer help');
      await changeTicket(app, id, { assigneeId: leaver.member.id });
      await addStaffNote(app, id, 'I rang them.', leaver);
      expect(await idsOf({ assignee: 'none' })).not.toContain(id);
      await leave(app, leaver.member.id);
      expect(await idsOf({ assignee: 'none' })).toContain(id);
      await failsWith(changeTicket(app, id, { assigneeId: leaver.member.id }), 'invalid_request');
    }
    expect((await getTicket(app, id)).privateNotes).toMatchObject(Array(2).fill({ authorName: 'Summer help' }));
  });

  it('finds a ticket by words from any of its parts, and pages through a search', async () => {
    const made = [];
    for (const email of ['o.keeffe@quay.example', 'other@quay.example', 'third@quay.example'])
      made.push(await ticketFor(app, 'My kayak leaks. 我想退货', { email, note: 'The paddle snapped in half too.' }));
    const [{ id, conversationId }, second, third] = made;
    await writeToTeam(app, conversationId, 'It is order AB-7731.');
    const { number, note } = await addStaffNote(app, id, 'Ask the boatyard.', early);
    for (const search of ['O.Keeffe@quay.example', 'keef kay', 'paddle ab-7731', '退货 boatyard', `#${number}`])
      expect(await idsOf({ search }), search).toEqual([id]);
    for (const search of ["'&|!:*\\", '%', 'kayak canoe', 'techgadgets']) expect(await idsOf({ search })).toEqual([]);
    expect(await idsOf({ search: 'kayak' }, KEY, 2)).toEqual([third.id, second.id]);
    expect(await idsOf({ search: 'kayak' }, KEY, 2, number + 1)).toEqual([id]);
    expect(await idsOf({ search: 'kayak', state: 'closed' })).toEqual([]);
    await failsWith(removeStaffNote(app, id, note.id, late), 'forbidden');
    await removeStaffNote(app, id, note.id, early);
    expect(await idsOf({ search: 'boatyard' })).toEqual([]);
  });

  it('keeps a private note from the customer and from models, and erases it with the conversation', async () => {
    const { id, conversationId } = await ticketFor(writing);
    await addStaffNote(app, id, 'Suspected chancer, card 4242 4242 4242 4242.', early);
    await writeToTeam(writing, conversationId, 'Any news about my payment?');
    await triageWaitingTickets(writing);
    await draftForTicket(writing, id);
    expect(mock.chats).not.toEqual([]);
    const reads = [getOwnConversation, getConversation, getHandoffState].map((read) => read(app, conversationId));
    expect(JSON.stringify([await Promise.all(reads), mock.chats])).not.toContain('chancer');
    expect((await getTicket(app, id)).privateNotes[0].text).toMatch(/^Suspected chancer(?!.*4242 4242)/);

    await reportActivity(app, id, 'viewing', early);
    await erase(app, { conversationId });
    for (const table of ['staff_notes', 'ticket_words', 'ticket_viewers'])
      expect(await rowsOf(app, `select from ${table} where ticket_id = '${id}'`)).toEqual([]);
  });

  it('shows who else is there, until they leave or fall silent', async () => {
    const { id } = await ticketFor(app);
    expect(await reportActivity(app, id, 'typing', early)).toEqual([]);
    expect(await reportActivity(app, id, 'viewing', KEY)).toEqual([{ name: 'Early shift', typing: true }]);
    await reportActivity(app, id, 'left', early);
    expect((await pageOfTickets(app, {}, early, 1))[0].viewers).toEqual([{ name: 'A key', typing: false }]);
    const later = { ...app, now: () => new Date(Date.now() + 16_000) };
    expect(await reportActivity(later, id, 'viewing', early)).toEqual([]);
  });

  it("refuses a reply written before a colleague's or the customer's newer message", async () => {
    const { id, conversationId } = await ticketFor(app);
    const newest = async () => (await getTicket(app, id)).messages.at(-1).id;
    let lastSeenMessageId = await newest();
    const replies = ['Yes.', 'No.'].map((text) => sendReply(app, id, { text, lastSeenMessageId }, early));
    const refused = (await Promise.allSettled(replies)).filter(({ status }) => status === 'rejected');
    expect(refused).toMatchObject([{ reason: { code: 'conflict', message: expect.stringContaining('Early shift') } }]);

    lastSeenMessageId = await newest();
    await requestHandoff(app, { conversationId, note: 'The bank has paid me back.' });
    await failsWith(sendReply(app, id, { text: 'Done.', lastSeenMessageId }), 'conflict', 'The customer');
    await failsWith(sendReply(app, id, { text: 'Done.', lastSeenMessageId: randomUUID() }), 'conflict');
    const retried = { text: 'Good.', lastSeenMessageId: await newest() };
    expect((await sendReply(app, id, retried)).messageId).toBe((await sendReply(app, id, retried)).messageId);
    expect((await getHandoffState(app, conversationId)).replies).toBe(2);
  });

  it("moves a ticket to the company's own department, and leaves the released value alone", async () => {
    const { id } = await ticketFor(app);
    const { id: departmentId } = await nameDepartment(app, 'Legal');
    await nameDepartment(app, 'Accounts', 'BILLING');
    await failsWith(nameDepartment(app, 'general'), 'conflict');
    expect(await changeTicket(app, id, { departmentId })).toMatchObject({
      department: 'BILLING',
      departmentName: 'Legal',
    });
    expect(await idsOf({ departmentId })).toEqual([id]);
    expect(await idsOf({ department: 'BILLING' })).toContain(id);
    expect(await idsOf({ departmentId: 'BILLING' })).not.toContain(id);
    await removeDepartment(app, departmentId);
    expect(await getTicket(app, id)).toMatchObject({ departmentId: 'BILLING', departmentName: 'Accounts' });
    await failsWith(changeTicket(app, id, { departmentId }), 'not_found');
    await failsWith(removeDepartment(app, 'BILLING'), 'conflict');
    expect(await listDepartments(app.db)).toHaveLength(4);
  });

  it('takes urgent as the step above high', async () => {
    const { id } = await ticketFor(app);
    expect(await changeTicket(app, id, { priority: 'LOW' })).toMatchObject({ urgent: false });
    expect(await changeTicket(app, id, { urgent: true })).toMatchObject({ priority: 'HIGH', urgent: true });
    expect(await changeTicket(app, id, { priority: 'HIGH', urgent: false })).toMatchObject({ urgent: false });
    await failsWith(changeTicket(app, id, { priority: 'LOW', urgent: true }), 'invalid_request');
  });

  it("opens a signed-in customer's ticket", async () => {
    const { id, conversationId } = await ticketFor(app);
    await rowsOf(app, `update conversations set customer_id = 'customer-7' where id = '${conversationId}'`);
    expect(await getTicket(app, id)).toMatchObject({ customerId: 'customer-7', messages: [{ text: CHARGED }, {}] });
  });

  it('keeps saved replies under distinct titles', async () => {
    const { id } = await addSavedReply(app, { title: 'Thanks', text: 'Thank you.' });
    await failsWith(addSavedReply(app, { title: 'THANKS', text: 'Ta.' }), 'conflict');
    await changeSavedReply(app, id, { title: 'Thanks', text: 'Many thanks.' });
    expect(await getSavedReplies(app)).toEqual([{ id, title: 'Thanks', text: 'Many thanks.' }]);
    await removeSavedReply(app, id);
    await failsWith(removeSavedReply(app, id), 'not_found');
  });
});

describe('triage', () => {
  it("follows the customer's note, also one that comes later, unless something graver came before", async () => {
    const note = 'Please send me a copy of my last invoice';
    const { id, conversationId } = await ticketFor(app, 'Do you ship to Canada?');
    await requestHandoff(app, { conversationId, note });
    expect(await getTicket(app, id)).toMatchObject({ subject: note, department: 'BILLING' });
    const grave = await ticketFor(app, 'My charger caught fire.', { note });
    expect(await getTicket(app, grave.id)).toMatchObject({ priority: 'HIGH' });
  });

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

  it.each([
    ['I need to return some defective electronics.', 'I need to return some defective electronics.', '60-day'],
    ['It is order 1042.', `It is order 1042. ${WAIVER}`, 'once a year'],
  ])('and the title use the note "%s"', async (note, subject, words) => {
    const { id } = await ticketFor(app, WAIVER, { note });
    expect((await getTicket(app, id)).subject).toBe(subject);
    expect((await draftForTicket(app, id)).reply).toContain(words);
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
