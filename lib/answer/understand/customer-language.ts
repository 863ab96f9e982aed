import { textsOf, type Turn } from '../../knowledge/index.ts';
import { detectLanguage, languageOf, languageTag } from '../../language/index.ts';
import type { Settings } from '../../platform/index.ts';
import type { AnswerContext } from '../context.ts';

interface Clues {
  /** The stored conversation's language. */
  earlier?: string | null;
  history: Turn[];
  hint?: string;
  settings: Settings;
}

/** What the message shows. A short or unclear one keeps the conversation's language, and then the request's. */
export async function customerLanguage(
  { dictionary }: AnswerContext,
  message: string,
  { earlier, history, hint }: Clues,
): Promise<string> {
  const expectations = { dictionary, expected: ['en'] };
  const before = earlier ?? (await detectLanguage(textsOf(history, 'user').slice(-2).join(' '), expectations));
  return (await languageOf(message, [before, languageTag(hint)], expectations)) ?? 'en';
}
