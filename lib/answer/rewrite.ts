import { z } from 'zod';
import type { Footnote } from '../app/footnote.ts';
import { askFirstForJson } from '../models/ask-for-json.ts';
import { type Turn, turnsForPrompt } from '../search/conversation.ts';
import { storable } from '../text/storable.ts';
import type { Asked } from './asked.ts';
import { addUsage, timed } from './record.ts';
import { understand } from './understand.ts';

export interface Standalone {
  parts: string[];
  /** What search still has to weigh. */
  history: Turn[];
  rewritten?: string;
}

const rewriteSchema = z.object({ question: z.string().trim().min(1).max(4000).transform(storable) });

/** With a chat model, a rewrite stands in for the conversation. Without one, search weighs the conversation itself. */
export async function standaloneParts(app: Footnote, asked: Asked, parts: string[]): Promise<Standalone> {
  const { history, record, signal } = asked;
  const models = asked.modelsFor('rewrite');
  if (models.length === 0 || history.length === 0 || parts.length === 0) return { parts, history };
  const request = {
    instructions: app.prompts.render('rewrite'),
    prompt: JSON.stringify({
      conversation: turnsForPrompt(history, app.config.HISTORY_TOKENS),
      message: parts.join(' '),
    }),
    signal,
    onUsage: addUsage.bind(null, record),
  };
  const reply = await timed(record, 'rewrite', () =>
    askFirstForJson(models, request, rewriteSchema, (error) => record.modelFailures.push(error.message)),
  );
  const rewritten = reply?.value.question;
  const understood = rewritten ? understand(rewritten) : undefined;
  return understood?.kind === 'question' ? { parts: understood.parts, history: [], rewritten } : { parts, history };
}
