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
  if (!found) throw new FootnoteError('not_found', 'There is no such chosen passage. It may have been undone.');
  return found;
}

type Lesson = NamedPassage & { question: string; wordings?: string[]; gapId?: string };

/** Makes the question, its other wordings and their rewordings find the passage, and closes the gaps that ask them. */
export async function teach(
  app: SearchContext,
  { question, wordings = [], gapId, ...passage }: Lesson,
): Promise<TaughtQuestion> {
  await requireDocument(app, passage.documentId);
  // A customer's question is masked before it is matched, so these must be too.
  const given = await Promise.all([question, ...wordings].map((text) => masked(app, text)));
  const texts = [...Map.groupBy(given, wordingKeyOf).values()].map(([first]) => first!);
  const scope: Scope = { asOf: app.now(), audience: 'customer' };
  for (const text of texts) {
    const written = await findCuratedAnswer(app, text, scope);
    if (written)
      throw new FootnoteError(
        'conflict',
        `“${text}” gets the written answer for “${written.passage.title}”, which goes before any passage. Edit or delete that under Gaps.`,
      );
  }

  // What was asked a moment ago must be in its gap before that gap closes.
  await catchUp(app);
  const vectors = await app.relevance.embed(texts, 'question');
  const lessons = await Promise.all(
    texts.map(async (text, index) => {
      const wording = { text, wordingKey: wordingKeyOf(text), vector: vectors[index]! };
      return { wording, gapIds: await findGapsAsking(app, wording, TAUGHT_COSINE) };
    }),
  );
  if (gapId) lessons[0]!.gapIds.push(gapId);
  const [id] = await app.db.transaction(async (tx) => {
    const ids: string[] = [];
    for (const { wording, gapIds } of lessons) {
      const saved = await saveTaughtQuestion(tx, wording, passage, scope);
      if (!saved)
        throw new FootnoteError(
          'conflict',
          'The document has no such passage that is public and in force. It may have changed, so search again.',
        );
      await markGapsTaught(tx, gapIds, saved);
      ids.push(saved);
    }
    return ids;
  });
  return requireTaughtQuestion(app, id!);
}

/** The gaps that it closed open again. */
export async function unteach(app: SearchContext, id: string): Promise<TaughtQuestion> {
  const taught = await requireTaughtQuestion(app, id);
  await deleteTaughtQuestion(app.db, id);
  return taught;
}

export const pageOfTaughtQuestions = (app: SearchContext, limit: number, offset: number): Promise<TaughtQuestion[]> =>
  listTaughtQuestions(app.db, app.now(), limit, offset);
