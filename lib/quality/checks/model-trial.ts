import type { AnswerContext } from '../../answer/index.ts';
import { FootnoteError } from '../../common/index.ts';
import {
  assertResponds,
  type ChatModel,
  type ConnectionInput,
  todaysSpend,
  type TokenUsage,
  unsavedModel,
} from '../../models/index.ts';
import { type Trial, tryQuestion } from './playground.ts';

type Side = Pick<Trial, 'answer' | 'status' | 'mode' | 'sources' | 'citations'> & { ms: number };

export interface ModelTrial {
  quoted: Side;
  written: Side;
  /** Of every call that this one answer took. Null when the question was settled without asking the model. */
  usage: { input: number; output: number; isEstimate: boolean } | null;
  /** In US dollars, for answers like this one. Null without usage or a price. */
  costOfThousand: number | null;
}

/** The same question answered without a chat model and with one that need not be saved. Nothing is stored. */
export async function compareAnswers(
  app: AnswerContext,
  connection: ConnectionInput,
  { question, signal }: { question: string; signal?: AbortSignal },
): Promise<ModelTrial> {
  const model = await unsavedModel(app, connection);
  if ((await todaysSpend(app)).usedUp)
    throw new FootnoteError('conflict', 'Today’s budget is used up. Raise it, or test again after midnight.');

  const usages: TokenUsage[] = [];
  const watched: ChatModel = {
    ...model,
    stream: (request) =>
      model.stream({ ...request, onUsage: (usage) => (usages.push(usage), request.onUsage?.(usage)) }),
  };
  async function answerWith(models: ChatModel[]): Promise<Side & Pick<Trial, 'record'>> {
    const asked = { question, signal, withDrafts: false };
    const trial = await tryQuestion({ ...app, chatModels: async () => models }, asked);
    const { answer, status, mode, sources, citations, record } = trial;
    return { answer, status, mode, sources, citations, record, ms: Math.round(record.timingsMs.total ?? 0) };
  }

  const { record: _record, ...quoted } = await answerWith([]);
  const { record, ...written } = await answerWith([watched]);
  // A customer would get the quote and never know. Staff who test must be told.
  if (record.modelFailures[0]) throw new FootnoteError('model_failed', record.modelFailures[0]);
  if (usages.length === 0) {
    await assertResponds(app, model, signal);
    return { quoted, written, usage: null, costOfThousand: null };
  }
  const { input, output, cost } = record.tokens;
  const usage = { input, output, isEstimate: usages.some(({ isEstimate }) => isEstimate) };
  return { quoted, written, usage, costOfThousand: cost === undefined ? null : cost * 1000 };
}
