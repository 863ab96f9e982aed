import { markGapsTaught } from '../../../db/queries/gaps.ts';
import type { Scope } from '../../../db/queries/search.ts';
import {
  deleteTaughtQuestion,
  getTaughtQuestion,
  listTaughtQuestions,
  type NamedPassage,
  saveTaughtQuestion,
  type TaughtQuestion,
} from '../../../db/queries/taught.ts';
import { FootnoteError } from '../../common/index.ts';
import {
  findCuratedAnswer,
  requireDocument,
  type SearchContext,
  TAUGHT_COSINE,
  wordingKeyOf,
} from '../../knowledge/index.ts';
import { masked } from '../../platform/index.ts';
import { findGapsAsking } from './close.ts';
import { catchUp } from './group.ts';

async function requireTaughtQuestion(app: SearchContext, id: string): Promise<TaughtQuestion> {
  const found = await getTaughtQuestion(app.db, app.now(), id);
  if (!found) throw new FootnoteError('not_found', 'There is no such taught question. List them with GET /api/taught.');
  return found;
}

/** Makes the question and its rewordings find the passage, and closes the gaps that ask it. */
export async function teach(
  app: SearchContext,
  { question, gapId, ...passage }: NamedPassage & { question: string; gapId?: string },
): Promise<TaughtQuestion> {
  await requireDocument(app, passage.documentId);
  // A customer's question is masked before it is matched, so this one must be too.
  const text = await masked(app, question);
  const scope: Scope = { asOf: app.now(), audience: 'customer' };
  if (await findCuratedAnswer(app, text, scope))
    throw new FootnoteError('conflict', 'That question gets a curated answer, which goes first. Edit or delete that.');

  // What was asked a moment ago must be in its gap before that gap closes.
  await catchUp(app);
  const [vector] = await app.relevance.embed([text], 'question');
  const wording = { text, wordingKey: wordingKeyOf(text), vector: vector! };
  const gapIds = [...(await findGapsAsking(app, wording, TAUGHT_COSINE)), ...(gapId ? [gapId] : [])];
  const id = await app.db.transaction(async (tx) => {
    const saved = await saveTaughtQuestion(tx, wording, passage, scope);
    if (!saved)
      throw new FootnoteError(
        'conflict',
        'The document has no such passage that is public and in force. It may have changed, so search again.',
      );
    await markGapsTaught(tx, gapIds, saved);
    return saved;
  });
  return requireTaughtQuestion(app, id);
}

/** The gaps that it closed open again. */
export async function unteach(app: SearchContext, id: string): Promise<TaughtQuestion> {
  const taught = await requireTaughtQuestion(app, id);
  await deleteTaughtQuestion(app.db, id);
  return taught;
}

export const pageOfTaughtQuestions = (app: SearchContext, limit: number, offset: number): Promise<TaughtQuestion[]> =>
  listTaughtQuestions(app.db, app.now(), limit, offset);
