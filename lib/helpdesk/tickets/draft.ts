import { listTurns } from '../../../db/queries/conversations.ts';
import { listPublicRevisions } from '../../../db/queries/tickets.ts';
import type { Citation, Source } from '../../../db/schema/conversations.ts';
import type { Visibility } from '../../../db/schema/documents.ts';
import { type AnswerContext, ask } from '../../answer/index.ts';
import { REMEMBERED_TURNS, type Turn } from '../../knowledge/index.ts';
import { isFallback, loadSettings, masked } from '../../platform/index.ts';
import { customerWords, openQuestions } from './customer-words.ts';
import { requireTicket } from './find.ts';

const NOT_COVERED =
  'Thank you for your message. Our documents do not answer this, so I need to check before I can tell you more.';
const NOTHING_ASKED = 'Thank you for getting in touch. Could you tell me more about what you need help with?';
const MAX_QUESTIONS_TRIED = 3;

export interface Draft {
  reply: string;
  /** What it answers. Empty when the customer has asked nothing yet. */
  question: string;
  /** Whether the documents answer it. */
  covered: boolean;
  sources: (Source & { visibility: Visibility; internal: boolean })[];
  citations: Citation[];
}

/** Whatever a customer could not be shown at this moment counts as internal. */
async function withVisibility(app: AnswerContext, sources: Source[]): Promise<Draft['sources']> {
  const documentIds = sources.map(({ documentId }) => documentId);
  const shown = await listPublicRevisions(app.db, documentIds, app.now());
  return sources.map((source) => {
    const internal = !shown.some((row) => row.documentId === source.documentId && row.revision === source.revision);
    return { ...source, visibility: internal ? 'internal' : 'public', internal };
  });
}

async function draftFrom(app: AnswerContext, questions: string[], turns: Turn[], signal?: AbortSignal): Promise<Draft> {
  for (const question of questions.slice(0, MAX_QUESTIONS_TRIED)) {
    const askedAt = turns.findLastIndex(
      ({ role, text }) => role === 'user' && (text.includes(question) || question.startsWith(text)),
    );
    const history = askedAt < 0 ? turns : turns.slice(0, askedAt);
    const { answer } = await ask(app, { question, history, audience: 'staff', unrecorded: true, signal });
    if (answer.status !== 'answered') continue;
    const sources = await withVisibility(app, answer.sources);
    return { reply: answer.answer, question, covered: true, sources, citations: answer.citations };
  }
  const [question = ''] = questions;
  return { reply: question ? NOT_COVERED : NOTHING_ASKED, question, covered: false, sources: [], citations: [] };
}

async function questionsIn(app: AnswerContext, text: string): Promise<string[]> {
  return openQuestions([{ text: await masked(app, text), status: 'handoff', repliedTo: false }]);
}

/** A reply from the documents, internal ones included. Nothing is stored or sent. */
export async function draftReply(app: AnswerContext, text: string, signal?: AbortSignal): Promise<Draft> {
  return draftFrom(app, await questionsIn(app, text), [], signal);
}

/** Drafts for what the customer has asked, or for the agent's own wording of it. */
export async function draftForTicket(
  app: AnswerContext,
  id: string,
  wording?: string,
  signal?: AbortSignal,
): Promise<Draft> {
  const ticket = await requireTicket(app.db, id);
  if (wording) return draftReply(app, wording, signal);
  const settings = await loadSettings(app);
  const turns = await listTurns(app.db, ticket.conversationId, REMEMBERED_TURNS);
  const telling = turns.filter(({ text }) => !isFallback(settings, text));
  return draftFrom(app, openQuestions(await customerWords(app.db, ticket)), telling, signal);
}
