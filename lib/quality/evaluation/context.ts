import { type AnswerContext, ask } from '../../answer/index.ts';
import type { ChatModel } from '../../models/index.ts';
import { loadSettings } from '../../platform/index.ts';
import type { EvalQuestion } from './eval-set.ts';
import type { Scores } from './evaluate.ts';
import { holdsAll } from './measures.ts';

/** What a chat model is sent for an opening question, as noted by a stand-in that only refuses. */
export async function scoreContext(
  app: AnswerContext,
  { question, history, filter, expect }: EvalQuestion,
): Promise<Scores> {
  if (expect.length === 0 || history.length > 0) return {};
  const { fallbackMessage } = await loadSettings(app);
  let sent = '';
  const refusing: ChatModel = {
    name: 'refusing',
    promptRoom: async () => undefined,
    async *stream({ instructions, prompt }) {
      sent += instructions + prompt;
      yield { type: 'text', text: fallbackMessage };
    },
  };
  await ask({ ...app, chatModels: async () => [refusing] }, { question, filter, unrecorded: true });
  return { 'shown the fact': Number(holdsAll(sent, expect)), ...(sent && { 'characters sent': sent.length }) };
}
