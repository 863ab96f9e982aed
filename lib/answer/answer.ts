import { randomUUID } from 'node:crypto';
import { appendMessages, createConversation, listTurns } from '../../db/queries/conversations.ts';
import type { Scope } from '../../db/queries/search.ts';
import type { AnswerMode, MessageStatus } from '../../db/schema/conversations.ts';
import { MAX_QUESTION_LENGTH, truncate } from '../common/index.ts';
import { parseFilter, REMEMBERED_TURNS, type Turn } from '../knowledge/index.ts';
import type { ModelChoice } from '../models/index.ts';
import { inLanguage, isFallback, loadSettings, maskSensitive, type Settings } from '../platform/index.ts';
import type { AnswerContext } from './context.ts';
import { resumeConversation } from './exchange/conversation.ts';
import type { Outcome, Shown } from './exchange/outcome.ts';
import { addTime, type AnswerRecord } from './exchange/record.ts';
import { assemble, type Segment, toSource } from './exchange/segments.ts';
import { respond } from './respond.ts';
import { keepForReuse } from './reuse.ts';
import { customerLanguage } from './understand/customer-language.ts';

export interface Question extends ModelChoice {
  question: string;
  conversationId?: string;
  /** A hint, for when the message does not show its language. One that is no BCP 47 tag is ignored. */
  language?: string;
  /** Who the host site says is asking, from a token that has been verified. */
  customerId?: string;
  /** The answer whose proposal a yes or a no is meant for. */
  confirms?: string;
  /** Stands in for the stored conversation. */
  history?: Turn[];
  asOf?: Date;
  filter?: string;
  /** Ids of draft revisions to answer from, as if they were published. */
  drafts?: string[];
  /** `staff` also draws on internal documents. Such an answer is never stored in a conversation. */
  audience?: Scope['audience'];
  streaming?: boolean;
  /** For evaluations and other questions that no customer asked: nothing is stored. */
  unrecorded?: boolean;
  signal?: AbortSignal;
}

export interface Answer extends Shown {
  status: Outcome['status'];
  mode: AnswerMode;
  language: string;
  conversationId: string;
  messageId: string;
}

export type AnswerEvent =
  | { type: 'start'; conversationId: string }
  | { type: 'text'; text: string }
  | { type: 'done'; answer: Answer; record: AnswerRecord };

/**
 * The one answer function, which every interface adapts. The caller's mistakes, and a refusal for
 * want of capacity, are thrown before `start`. The texts of the `text` events join to exactly the final answer.
 */
export async function* answerQuestion(app: AnswerContext, asked: Question): AsyncGenerator<AnswerEvent> {
  const leave = app.capacity.admit();
  try {
    yield* app.telemetry.stages('answer', answerAndRecord(app, asked));
  } finally {
    leave();
  }
}

async function* answerAndRecord(app: AnswerContext, asked: Question): AsyncGenerator<AnswerEvent> {
  const started = performance.now();
  const { signal, customerId, confirms, streaming = false } = asked;
  const models = await app.chatModels(asked);
  const filter = asked.filter ? parseFilter(asked.filter) : undefined;
  const scope = { audience: asked.audience ?? 'customer', asOf: asked.asOf ?? app.now(), filter, drafts: asked.drafts };
  const settings = await loadSettings(app);
  const question = maskSensitive(asked.question, { contacts: settings.maskContacts });
  const isStored = !asked.unrecorded && asked.audience !== 'staff';
  const conversationId = asked.conversationId || randomUUID();
  const earlier = asked.conversationId ? await resumeConversation(app, conversationId, customerId) : undefined;
  if (!earlier && isStored) await createConversation(app.db, { id: conversationId, customerId }, app.now());
  const history = await historyOf(app, asked, settings);
  const language = await customerLanguage(app, question, {
    earlier: earlier?.language,
    history,
    hint: asked.language,
    settings,
  });
  const messageId = randomUUID();
  const record = newRecord(settings, { ...asked, question }, scope.asOf);
  const segments: Segment[] = [];

  const shownSoFar = (): Shown => ({ ...assemble(segments), related: [] });

  let saved = false;
  async function save(status: MessageStatus, mode?: AnswerMode, shown = shownSoFar()): Promise<void> {
    if (saved) return;
    saved = true;
    addTime(record, 'total', started);
    if (!isStored) return;
    app.telemetry.countAnswer({ status, mode, cached: record.cached ?? false }, record.tokens);
    const { answer: text, ...evidence } = shown;
    const exchange = [
      { id: randomUUID(), role: 'user' as const, text: question, status },
      { id: messageId, role: 'assistant' as const, text, status, mode, ...evidence, record },
    ];
    await app.telemetry.stage('record', () => appendMessages(app.db, conversationId, exchange, app.now(), language));
  }

  const response = respond(app, {
    message: question,
    language,
    history,
    scope,
    settings: inLanguage(settings, language),
    models,
    modelsFor: (purpose) => app.chatModels({ provider: asked.provider, model: asked.model, purpose }),
    stored: isStored ? { conversationId, messageId } : undefined,
    opensConversation: !asked.conversationId,
    customerId,
    confirms,
    streaming,
    hasShownText: () => segments.length > 0,
    record,
    signal,
  });
  try {
    yield { type: 'start', conversationId };
    let step = await response.next();
    for (; !step.done; step = await response.next()) {
      segments.push(step.value);
      yield { type: 'text', text: step.value.text };
    }
    const { status, mode, related = [], choices = [], reused, reuseKey } = step.value;
    const shown = reused ?? { ...shownSoFar(), related: related.map(toSource), ...(choices.length > 0 && { choices }) };
    await save(status, mode, shown);
    if (reuseKey && status !== 'confirm') await keepForReuse(app, reuseKey, messageId, record);
    yield { type: 'done', answer: { ...shown, status, mode, language, conversationId, messageId }, record };
  } catch (error) {
    await save(signal?.aborted ? 'stopped' : 'failed').catch((err) =>
      app.log.error({ err }, 'An answer was not recorded.'),
    );
    throw error;
  } finally {
    // Reached unsaved only when the reader walks away between events.
    await response.return({ status: 'refused', mode: 'quote' });
    await save('stopped');
  }
}

/** The finished answer, for callers that do not stream. */
export async function ask(app: AnswerContext, question: Question): Promise<{ answer: Answer; record: AnswerRecord }> {
  for await (const event of answerQuestion(app, question)) if (event.type === 'done') return event;
  throw new Error('The answer ended without an outcome.');
}

async function historyOf(
  app: AnswerContext,
  { history, conversationId }: Question,
  settings: Settings,
): Promise<Turn[]> {
  const turns = history
    ?.filter(({ text }) => text.trim())
    .slice(-2 * REMEMBERED_TURNS)
    .map(({ role, text }) => ({
      role,
      text: maskSensitive(truncate(text, MAX_QUESTION_LENGTH), { contacts: settings.maskContacts && role === 'user' }),
    }));
  if (!conversationId) return turns ?? [];
  // The fallback says nothing about the subject.
  return (turns ?? (await listTurns(app.db, conversationId, REMEMBERED_TURNS))).filter(
    ({ text }) => !isFallback(settings, text),
  );
}

function newRecord({ strictness }: Settings, { question, filter }: Question, asOf: Date): AnswerRecord {
  return {
    question,
    asOf: asOf.toISOString(),
    filter,
    strictness,
    embeddingModel: null,
    parts: [],
    model: null,
    promptVersion: null,
    tokens: { input: 0, output: 0 },
    withheld: [],
    modelFailures: [],
    timingsMs: {},
  };
}
