import { listMessages, type Message } from '../../../db/queries/conversations.ts';
import { listTickets } from '../../../db/queries/ticket-list.ts';
import type { Database } from '../../../db/types.ts';
import { understand } from '../../answer/index.ts';
import { shortened } from '../../common/index.ts';
import { MESSAGE_BREAK } from '../../language/english/clauses.ts';
import { splitSentences, termsOf, wantsPerson } from '../../language/index.ts';

const RECENT_MESSAGES = 60;
const SUBJECT_LENGTH = 160;
/** "This is useless" and "my order" name nothing that could be looked up. */
const MIN_TERMS = 2;
/** "Call me back" and "it is order 1042" say too little for a title. */
const TITLE_TERMS = 3;

export interface Said extends Pick<Message, 'text' | 'status'> {
  /** Whether an agent has written since. */
  repliedTo: boolean;
  /** Whether it came with a request for a person. */
  isNote?: boolean;
}

/** What a ticket is made from. `number` is absent while it is not stored. */
interface Matter {
  conversationId: string;
  notes: string[];
  number?: number;
  createdAt: Date;
  closedAt?: Date | null;
}

/** What the customer wrote for this ticket, oldest first: nothing that an earlier or a later ticket deals with. */
export async function customerWords(db: Database, ticket: Matter): Promise<Said[]> {
  const { conversationId, createdAt, closedAt } = ticket;
  const [earlier] = await listTickets(db, { conversationId, state: 'closed' }, 1, ticket.number);
  const messages = (await listMessages(db, conversationId, RECENT_MESSAGES)).filter(
    (message) => message.createdAt > (earlier?.closedAt ?? 0) && message.createdAt <= (closedAt ?? Infinity),
  );
  const notes = ticket.notes
    .filter((note) => !messages.some(({ text }) => text === note))
    .map((text) => ({ role: 'user', text, status: 'handoff', createdAt }) as const);
  const all = [...messages, ...notes].toSorted((a, b) => a.createdAt.getTime() - b.createdAt.getTime());
  const lastReply = all.findLastIndex(({ role }) => role === 'agent');
  // A request that a tool lacked details for has the status of small talk, but is still open.
  const awaitsDetails = (text: string): boolean =>
    messages.some(({ record }, place) => record && 'askedFor' in record && messages[place - 1]?.text === text);
  return all.flatMap(({ role, text, status }, place) =>
    role === 'user' && (status !== 'smalltalk' || awaitsDetails(text))
      ? [{ text, status, repliedTo: place < lastReply, isNote: ticket.notes.includes(text) }]
      : [],
  );
}

function withoutRequestForPerson(text: string): string {
  if (!wantsPerson(text)) return text;
  return splitSentences(text)
    .map((sentence) =>
      wantsPerson(sentence)
        ? sentence
            .split(MESSAGE_BREAK)
            .filter((clause) => !wantsPerson(clause))
            .join(', ')
        : sentence,
    )
    .join(' ')
    .trim();
}

const wordsIn = (text: string): number => termsOf(text).filter((term) => !/\d/.test(term)).length;

/** A message to the team that asks nothing adds to a question. So does a note that names nothing, such as an order number. */
function isAside({ text, status, isNote }: Said): boolean {
  if (status !== 'handoff' || /[?？]/.test(text) || wantsPerson(text)) return false;
  return !isNote || wordsIn(text) < MIN_TERMS;
}

const joined = (first: string, second: string): string => `${first}${/\p{P}$/u.test(first) ? '' : '.'} ${second}`;

/** What is not settled, newest first. Asking for a person and saying thanks are left out. */
function unsettledIn(said: Said[]): (Said & { aside: boolean })[] {
  const asked = said
    .map((entry) => ({ ...entry, text: withoutRequestForPerson(entry.text), aside: isAside(entry) }))
    .filter(({ text }) => text && understand(text).kind !== 'smalltalk')
    .toReversed();
  const telling = asked.filter(({ text, status }) => status !== 'handoff' || termsOf(text).length >= MIN_TERMS);
  const waiting = telling.filter(({ repliedTo }) => !repliedTo);
  // What came before the last question that the chat answered is taken as settled.
  const answered = waiting.findIndex(({ status }) => status === 'answered');
  const unsettled = answered < 0 ? waiting : waiting.slice(0, answered);
  return unsettled.length > 0 ? unsettled : [...telling, ...asked].slice(0, 1);
}

/** What the customer wants to know, likeliest first. A detail that they have just added is tried with its question. */
export function openQuestions(said: Said[]): string[] {
  const unsettled = unsettledIn(said);
  const [newest] = unsettled;
  const [likeliest, ...rest] = unsettled.toSorted((a, b) => Number(a.aside) - Number(b.aside));
  if (!newest || !likeliest) return [];
  const detailed = newest.aside && !likeliest.aside ? [joined(likeliest.text, newest.text)] : [];
  return [...new Set([...detailed, likeliest.text, ...rest.map(({ text }) => text)])];
}

/** The customer's latest note that names a matter. */
export const notedMatter = (said: Said[]): string | undefined =>
  said
    .filter(({ isNote }) => isNote)
    .map(({ text }) => withoutRequestForPerson(text))
    .findLast((text) => wordsIn(text) >= MIN_TERMS);

/** The note, followed by the question if the note is too short to stand alone. Empty if they only asked for a person. */
export function subjectOf(said: Said[]): string {
  const note = said.findLast(
    ({ text, isNote }) => isNote && !wantsPerson(text) && understand(text).kind !== 'smalltalk',
  );
  const question = openQuestions(said.filter((entry) => entry !== note))[0] ?? '';
  const standsAlone = note && (!question || wordsIn(note.text) >= TITLE_TERMS);
  const subject = standsAlone ? note.text : note ? joined(note.text, question) : question;
  return shortened(subject.replace(/\s+/g, ' '), SUBJECT_LENGTH);
}
