import { z } from 'zod';
import { storable } from '../../common/index.ts';
import { type SearchContext, textsOf, type Turn, turnsForPrompt } from '../../knowledge/index.ts';
import { questionForm, subjectWords } from '../../language/english/question-form.ts';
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

const MAX_SUBJECT_WORDS = 8;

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
  const understood = rewritten ? understand(rewritten, asked.language) : undefined;
  if (understood?.kind === 'question') return { parts: understood.parts, history: [], rewritten };
  const completed = parts.length === 1 && withEarlierSubject(parts[0]!, history);
  if (completed)
    return timed(app, asked.record, 'rewrite', async () => ({ parts: [completed], history: [], rewritten: completed }));
  // What the customer says now goes before what they once said.
  const bearing = history.some(({ role, text }) => role === 'user' && namesIn(text).length > 0) ? [] : facts;
  return { parts: await Promise.all(parts.map((part) => withBearingFact(app, part, bearing, scope))), history };
}

/** "How much is it?" has no subject of its own, and asks for a value of the last one. */
function withEarlierSubject(part: string, history: Turn[]): string | undefined {
  if (!questionForm(part).wantedValue || subjectWords(part).length > 0) return undefined;
  const subject = textsOf(history, 'user')
    .map((asked) => subjectWords(questionForm(asked).focus))
    .findLast(({ length }) => length > 0);
  return subject && `${part.replace(/[?\s]+$/, '')} (${subject.slice(-MAX_SUBJECT_WORDS).join(' ')})?`;
}

async function rewrite(
  app: SearchContext,
  { history, record, signal, modelsFor }: Asked,
  message: string,
  facts: string[],
): Promise<string | undefined> {
  const models = await modelsFor('rewrite');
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
