import { randomUUID } from 'node:crypto';
import {
  type CuratedAnswer,
  getCuratedAnswer,
  listCuratedAnswers,
  saveWordingVectors,
} from '../../../db/queries/curated.ts';
import { markGapsAnswered } from '../../../db/queries/gaps.ts';
import { FootnoteError, isFootnoteError, MAX_WORDINGS } from '../../common/index.ts';
import {
  deleteDocument,
  type IngestContext,
  ingestDocument,
  requireDocument,
  type SearchContext,
  wordingKeyOf,
} from '../../knowledge/index.ts';
import { closeAnsweredGaps } from './close.ts';
import { catchUp } from './group.ts';

type Content = Pick<CuratedAnswer, 'question' | 'answer' | 'wordings'>;

export async function requireCuratedAnswer(app: SearchContext & IngestContext, id: string): Promise<CuratedAnswer> {
  const found = await getCuratedAnswer(app.db, app.now(), { id });
  if (!found) throw new FootnoteError('not_found', 'There is no such answer. It may have been deleted.');
  return found;
}

const answerTo = (app: SearchContext & IngestContext, question: string): Promise<CuratedAnswer | undefined> =>
  getCuratedAnswer(app.db, app.now(), { wordingKey: wordingKeyOf(question) });

/** A question that already has an answer gets a new revision of it, so that two never compete. */
export async function writeCuratedAnswer(
  app: SearchContext & IngestContext,
  { question, answer, wordings = [], gapId }: Omit<Content, 'wordings'> & { wordings?: string[]; gapId?: string },
): Promise<CuratedAnswer> {
  const existing = await answerTo(app, question);
  const saved = await save(app, { question, answer, wordings: [...(existing?.wordings ?? []), ...wordings] }, existing);
  if (gapId) await markGapsAnswered(app.db, [gapId], saved.id);
  return saved;
}

export async function editCuratedAnswer(
  app: SearchContext & IngestContext,
  id: string,
  changes: Partial<Content>,
): Promise<CuratedAnswer> {
  const existing = await requireCuratedAnswer(app, id);
  const { question = existing.question, answer = existing.answer, wordings = existing.wordings } = changes;
  const rival = await answerTo(app, question);
  if (rival && rival.id !== id && question !== existing.question)
    throw new FootnoteError('conflict', 'That question already has an answer. Edit that one, or delete it first.');
  return save(app, { question, answer, wordings }, existing);
}

export async function deleteCuratedAnswer(app: SearchContext & IngestContext, id: string): Promise<CuratedAnswer> {
  const existing = await requireCuratedAnswer(app, id);
  await deleteDocument(app, id);
  return existing;
}

async function save(
  app: SearchContext & IngestContext,
  content: Content,
  existing: CuratedAnswer | undefined,
): Promise<CuratedAnswer> {
  const { question } = content;
  const distinct = Map.groupBy([question, ...content.wordings], wordingKeyOf);
  const texts = [...distinct.values()].map(([first]) => first!);
  if (texts.length - 1 > MAX_WORDINGS)
    throw new FootnoteError(
      'invalid_request',
      `An answer may have at most ${MAX_WORDINGS} other wordings. Remove some.`,
    );

  // What was asked a moment ago must be in its gap before that gap closes.
  await catchUp(app);
  const vectors = await app.relevance.embed(texts, 'question');
  const embedded = texts.map((text, index) => ({ text, wordingKey: wordingKeyOf(text), vector: vectors[index]! }));
  const metadata = existing && (await requireDocument(app, existing.id)).metadata;
  const { documentId } = await ingestDocument(app, {
    source: existing?.source ?? `answers/${randomUUID().slice(0, 13)}.md`,
    origin: 'curated',
    title: question,
    // A carriage return cannot travel in a server-sent event.
    bytes: Buffer.from(content.answer.replace(/\r\n?/g, '\n')),
    metadata: { ...metadata, question, wordings: texts.slice(1) },
  }).catch((error) => {
    if (!isFootnoteError(error) || error.code !== 'empty') throw error;
    throw new FootnoteError('invalid_request', 'The answer has no words. Write what the customer should be told.');
  });
  await saveWordingVectors(app.db, documentId, embedded);
  await closeAnsweredGaps(app, documentId, embedded);
  return requireCuratedAnswer(app, documentId);
}

export const pageOfCuratedAnswers = (
  app: SearchContext & IngestContext,
  limit: number,
  offset: number,
): Promise<CuratedAnswer[]> => listCuratedAnswers(app.db, app.now(), limit, offset);
