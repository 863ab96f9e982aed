import { z } from 'zod';
import { storable } from '../../common/index.ts';
import { type SearchContext, type Turn, turnsForPrompt } from '../../knowledge/index.ts';
import { askFirstForJson } from '../../models/index.ts';
import type { Asked } from '../exchange/asked.ts';
import { addUsage, timed } from '../exchange/record.ts';
import { namesIn, withBearingFact } from './apply-facts.ts';
import { understand } from './understand.ts';

export interface Standalone {
  parts: string[];
  /** What search still has to weigh. */
  history: Turn[];
  rewritten?: string;
}

const rewriteSchema = z.object({ question: z.string().trim().min(1).max(4000).transform(storable) });

/**
 * With a chat model, a rewrite stands in for the conversation and for what is remembered of the
 * customer. Without one, search weighs the conversation itself.
 */
export async function standaloneParts(
  app: SearchContext,
  asked: Asked,
  parts: string[],
  facts: string[],
): Promise<Standalone> {
  const { history, scope } = asked;
  const rewritten = await rewrite(app, asked, parts.join(' '), facts);
  const understood = rewritten ? understand(rewritten) : undefined;
  if (understood?.kind === 'question') return { parts: understood.parts, history: [], rewritten };
  // What the customer says now goes before what they once said.
  const bearing = history.some(({ role, text }) => role === 'user' && namesIn(text).length > 0) ? [] : facts;
  return { parts: await Promise.all(parts.map((part) => withBearingFact(app, part, bearing, scope))), history };
}

async function rewrite(
  app: SearchContext,
  { history, record, signal, modelsFor }: Asked,
  message: string,
  facts: string[],
): Promise<string | undefined> {
  const models = modelsFor('rewrite');
  const conversation = [
    ...facts.map((text) => ({ role: 'user', text })),
    ...turnsForPrompt(history, app.config.HISTORY_TOKENS),
  ];
  if (models.length === 0 || conversation.length === 0 || !message) return undefined;
  const request = {
    instructions: app.prompts.render('rewrite'),
    prompt: JSON.stringify({ conversation, message }),
    signal,
    onUsage: addUsage.bind(null, record),
  };
  const reply = await timed(app, record, 'rewrite', () =>
    askFirstForJson(models, request, rewriteSchema, (error) => record.modelFailures.push(error.message)),
  );
  return reply?.value.question;
}
