import { z } from 'zod';
import { truncate } from '../../common/index.ts';
import { termsIn } from '../../language/index.ts';

export const turnSchema = z.object({ role: z.enum(['user', 'assistant']), text: z.string() });

export type Turn = z.infer<typeof turnSchema>;

/** Earlier turns than these no longer say what a question is about. */
export const REMEMBERED_TURNS = 12;

const TURN_LENGTH = 600;
const FADE_PER_TURN = 0.75;
const MAX_CONTEXT_TERMS = 40;

export function recentTurns(history: Turn[]): Turn[] {
  return history
    .filter(({ text }) => text.trim())
    .slice(-REMEMBERED_TURNS)
    .map(({ role, text }) => ({ role, text: truncate(text, TURN_LENGTH) }));
}

/** The newest turns that fit in a budget. Three bytes a token is on the safe side in English, and near in Chinese. */
export function turnsForPrompt(history: Turn[], tokens: number): Turn[] {
  let left = tokens * 3;
  const turns = recentTurns(history);
  return turns.slice(turns.findLastIndex(({ text }) => (left -= Buffer.byteLength(text)) < 0) + 1);
}

export function textsOf(history: Turn[], role: Turn['role']): string[] {
  return history.filter((turn) => turn.role === role).map(({ text }) => text);
}

/** The terms of some turns, weighing less the older they are. */
export function fadingTerms(texts: string[], language: string): Map<string, number> {
  const weights = new Map<string, number>();
  for (const [age, text] of texts.toReversed().entries()) {
    const terms = new Set(termsIn(language, text));
    // A long turn gets no more say in all than a short one.
    const weight = FADE_PER_TURN ** age / Math.max(1, Math.sqrt(terms.size / 8));
    for (const term of terms) weights.set(term, Math.min(1, (weights.get(term) ?? 0) + weight));
  }
  return new Map([...weights].toSorted((a, b) => b[1] - a[1]).slice(0, MAX_CONTEXT_TERMS));
}

/** The question after just enough of the conversation to say what it refers to. */
export function withContext(question: string, history: Turn[], language?: string): string {
  const lastReply = history.at(-1)?.role === 'assistant' ? history.at(-1)!.text : '';
  const context: string[] = [];
  for (const asked of textsOf(history, 'user').toReversed()) {
    context.unshift(truncate(asked, 200));
    if (context.length === 3 || new Set(termsIn(language, context.join(' '))).size >= 4) break;
  }
  return [...context, lastReply.length <= 160 ? lastReply : '', question].filter(Boolean).join(' ');
}
