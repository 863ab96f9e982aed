import { listRecentMessages } from '../../../db/queries/recent-messages.ts';
import { followsUp, REMEMBERED_TURNS, textsOf, type Turn } from '../../knowledge/index.ts';
import { isFallback, loadSettings, type PlatformContext } from '../../platform/index.ts';

export interface RecentQuestion {
  question: string;
  /** Empty unless it was a follow-up. */
  history: Turn[];
  timesAsked: number;
  /** The documents that its answers cited. */
  cited: Set<string>;
}

const RECENT = { conversations: 500, messagesOfEach: 2 * REMEMBERED_TURNS };

const wordsOf = (text = ''): string =>
  text
    .toLowerCase()
    .replace(/[\s\p{P}]+/gu, ' ')
    .trim();

/** The distinct questions of the latest conversations, most asked first. */
export async function listRecentQuestions(app: PlatformContext): Promise<RecentQuestion[]> {
  const settings = await loadSettings(app);
  const distinct = new Map<string, RecentQuestion>();
  const messages = await listRecentMessages(app.db, RECENT);
  for (const turns of Map.groupBy(messages, ({ conversationId }) => conversationId).values()) {
    for (const [index, { role, text: question }] of turns.entries()) {
      const reply = turns[index + 1];
      if (role !== 'user' || reply?.role !== 'assistant') continue;
      const isFollowUp = reply.wasRewritten || followsUp(reply.followUp);
      const history = turns
        .slice(0, isFollowUp ? index : 0)
        .filter(({ text }) => !isFallback(settings, text))
        .map(({ role, text }) => ({ role, text }));
      const key = `${wordsOf(textsOf(history, 'user').at(-1))}\n${wordsOf(question)}`;
      const entry = distinct.get(key) ?? { question, history, timesAsked: 0, cited: new Set<string>() };
      entry.timesAsked++;
      for (const documentId of reply.cited) entry.cited.add(documentId);
      distinct.set(key, entry);
    }
  }
  return [...distinct.values()].toSorted((a, b) => b.timesAsked - a.timesAsked);
}
