import { languageState, textsOf, type Turn } from '../../knowledge/index.ts';
import { detectLanguage, languageOf, languageTag, phraseLanguage } from '../../language/index.ts';
import type { Settings } from '../../platform/index.ts';
import type { AnswerContext } from '../context.ts';

interface Clues {
  /** The stored conversation's language. */
  earlier?: string | null;
  history: Turn[];
  hint?: string;
  settings: Settings;
}

/** What the message shows. A short or unclear one keeps the conversation's language, then the request's, then the documents'. */
export async function customerLanguage(
  app: AnswerContext,
  message: string,
  { earlier, history, hint, settings }: Clues,
): Promise<string> {
  const { documents } = await languageState(app);
  const expectations = { dictionary: app.dictionary, expected: ['en', ...documents, ...settings.languages] };
  const before = earlier ?? (await detectLanguage(textsOf(history, 'user').slice(-2).join(' '), expectations));
  const ofPhrase = phraseLanguage(message, before ?? languageTag(hint));
  if (ofPhrase) return ofPhrase;
  return (await languageOf(message, [before, languageTag(hint)], expectations)) ?? documents[0] ?? 'en';
}
