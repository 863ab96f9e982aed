import { listMessages, type Message } from '../../../db/queries/conversations.ts';
import { listTickets } from '../../../db/queries/ticket-list.ts';
import type { Database } from '../../../db/types.ts';
import { understand } from '../../answer/index.ts';
import { truncate } from '../../common/index.ts';
import { MESSAGE_BREAK } from '../../language/english/clauses.ts';
import { splitSentences, termsOf, wantsPerson } from '../../language/index.ts';

const RECENT_MESSAGES = 60;
const SUBJECT_LENGTH = 160;
/** "This is useless" and "my order" name nothing that could be looked up. */
const MIN_TERMS = 2;
/** Fewer words than this, figures aside, only add a detail: "It is order 1042". */
const OWN_SUBJECT_TERMS = 3;

export interface Said extends Pick<Message, 'text' | 'status'> {
  /** Whether an agent has written since. */
  repliedTo: boolean;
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
  return all.flatMap(({ role, text, status }, place) =>
    role === 'user' && status !== 'smalltalk' ? [{ text, status, repliedTo: place < lastReply }] : [],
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

/** A note or a message to the team that names no matter of its own, such as an order number, adds to a question. */
function isAside({ text, status }: Said): boolean {
  if (status !== 'handoff' || wantsPerson(text)) return false;
  const terms = termsOf(text).filter((term) => !/\d/.test(term));
  return terms.length < (/[?？]/.test(text) ? MIN_TERMS : OWN_SUBJECT_TERMS);
}

const joined = (first: string, second: string): string => `${first}${/\p{P}$/u.test(first) ? '' : '.'} ${second}`;

/** What the customer wants to know, likeliest first. Asking for a person and saying thanks are not questions. */
export function openQuestions(said: Said[]): string[] {
  const asked = said
    .map((entry) => ({ ...entry, text: withoutRequestForPerson(entry.text), aside: isAside(entry) }))
    .filter(({ text }) => text && understand(text).kind !== 'smalltalk')
    .toReversed();
  const telling = asked.filter(({ text, status }) => status !== 'handoff' || termsOf(text).length >= MIN_TERMS);
  const waiting = telling.filter(({ repliedTo }) => !repliedTo);
  // What came before the last question that the chat answered is taken as settled.
  const answered = waiting.findIndex(({ status }) => status === 'answered');
  const unsettled = answered < 0 ? waiting : waiting.slice(0, answered);
  const chosen = unsettled.length > 0 ? unsettled : [...telling, ...asked].slice(0, 1);
  const ranked = chosen.toSorted((a, b) => Number(a.aside) - Number(b.aside)).map(({ text }) => text);
  const [newest] = chosen;
  const detailed = newest?.aside && chosen.some(({ aside }) => !aside) ? [joined(ranked[0]!, newest.text)] : [];
  return [...new Set([...detailed, ...ranked])];
}

/** Empty when the customer has only asked for a person. */
export const subjectOf = (said: Said[]): string =>
  truncate((openQuestions(said)[0] ?? '').replace(/\s+/g, ' '), SUBJECT_LENGTH);
