import { z } from 'zod';
import type { Footnote } from '../app/footnote.ts';
import { isFootnoteError } from '../errors.ts';
import { askForJson } from '../models/ask-for-json.ts';
import type { ChatModel } from '../models/types.ts';
import { recentTurns, type Turn } from '../search/conversation.ts';
import { storable } from '../text/storable.ts';
import { addUsage, type AnswerRecord } from './record.ts';

const rewriteSchema = z.object({ question: z.string().trim().min(1).max(4000).transform(storable) });

/** The message as a question that stands alone. Undefined leaves the decision to the local models. */
export async function rewriteQuestion(
  app: Footnote,
  model: ChatModel,
  {
    message,
    history,
    record,
    signal,
  }: { message: string; history: Turn[]; record: AnswerRecord; signal?: AbortSignal },
): Promise<string | undefined> {
  const request = {
    instructions: app.prompts.render('rewrite'),
    prompt: JSON.stringify({ conversation: recentTurns(history), message }),
    signal,
    onUsage: addUsage.bind(null, record),
  };
  try {
    return (await askForJson(model, request, rewriteSchema))?.question;
  } catch (error) {
    if (!isFootnoteError(error)) throw error;
    record.modelFailures.push(error.message);
    return undefined;
  }
}
