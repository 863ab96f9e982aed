import { randomUUID } from 'node:crypto';
import { appendMessages, createConversation, listTurns } from '../../db/queries/conversations.ts';
import type { Scope } from '../../db/queries/search.ts';
import type { AnswerMode, Citation, MessageStatus, Source } from '../../db/schema/conversations.ts';
import type { Footnote } from '../app/footnote.ts';
import type { ModelChoice } from '../models/chat-models.ts';
import { REMEMBERED_TURNS, type Turn } from '../search/conversation.ts';
import { parseFilter } from '../search/filter.ts';
import type { Settings } from '../settings/fields.ts';
import { loadSettings } from '../settings/settings.ts';
import { assertConversation } from '../support/conversations.ts';
import { assemble, type Cited, toSource } from './cited-text.ts';
import { addTime, type AnswerRecord } from './record.ts';
import { type Outcome, respond } from './respond.ts';

export interface Question extends ModelChoice {
  question: string;
  conversationId?: string;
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

export interface Answer {
  answer: string;
  status: Outcome['status'];
  mode: AnswerMode;
  sources: Source[];
  citations: Citation[];
  related: Source[];
  conversationId: string;
  messageId: string;
}

export type AnswerEvent =
  | { type: 'start'; conversationId: string }
  | { type: 'text'; text: string }
  | { type: 'done'; answer: Answer; record: AnswerRecord };

/**
 * The one answer function, which every interface adapts. The caller's mistakes are thrown before
 * `start`. The texts of the `text` events join to exactly the final answer.
 */
export async function* answerQuestion(app: Footnote, asked: Question): AsyncGenerator<AnswerEvent> {
  const started = performance.now();
  const { question, signal, streaming = false } = asked;
  const models = app.chatModels(asked);
  const filter = asked.filter ? parseFilter(asked.filter) : undefined;
  const scope = { audience: asked.audience ?? 'customer', asOf: asked.asOf ?? app.now(), filter, drafts: asked.drafts };
  const settings = await loadSettings(app);
  const { conversationId, history } = await openConversation(app, asked, settings);
  const messageId = randomUUID();
  const record = newRecord(settings, asked, scope.asOf);
  const stretches: Cited[] = [];

  let saved = false;
  async function save(status: MessageStatus, mode?: AnswerMode, related: Source[] = []): Promise<void> {
    if (saved) return;
    saved = true;
    addTime(record, 'total', started);
    if (asked.unrecorded || asked.audience === 'staff') return;
    const { answer: text, sources, citations } = assemble(stretches);
    const reply = {
      id: messageId,
      role: 'assistant',
      text,
      status,
      mode,
      sources,
      citations,
      related,
      record,
    } as const;
    await appendMessages(
      app.db,
      conversationId,
      [{ id: randomUUID(), role: 'user', text: question, status }, reply],
      app.now(),
    );
  }

  const hasShownText = (): boolean => stretches.length > 0;
  const response = respond(app, {
    message: question,
    history,
    scope,
    settings,
    models,
    streaming,
    hasShownText,
    record,
    signal,
  });
  try {
    yield { type: 'start', conversationId };
    let step = await response.next();
    for (; !step.done; step = await response.next()) {
      stretches.push(step.value);
      yield { type: 'text', text: step.value.text };
    }
    const { status, mode } = step.value;
    const related = (step.value.related ?? []).map(toSource);
    await save(status, mode, related);
    const { answer, sources, citations } = assemble(stretches);
    yield {
      type: 'done',
      answer: { answer, status, mode, sources, citations, related, conversationId, messageId },
      record,
    };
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
export async function ask(app: Footnote, question: Question): Promise<{ answer: Answer; record: AnswerRecord }> {
  for await (const event of answerQuestion(app, question)) if (event.type === 'done') return event;
  throw new Error('The answer ended without an outcome.');
}

async function openConversation(
  app: Footnote,
  asked: Question,
  settings: Settings,
): Promise<{ conversationId: string; history: Turn[] }> {
  if (asked.conversationId) {
    await assertConversation(app, asked.conversationId);
    const history = asked.history ?? (await listTurns(app.db, asked.conversationId, REMEMBERED_TURNS));
    // The fallback says nothing about the subject.
    return {
      conversationId: asked.conversationId,
      history: history.filter(({ text }) => text !== settings.fallbackMessage),
    };
  }
  const conversationId = randomUUID();
  if (!asked.unrecorded) await createConversation(app.db, conversationId, app.now());
  return { conversationId, history: asked.history ?? [] };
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
