import { isPassageLive, listUnseenRevisions, type UnseenRevision } from '../../../db/queries/unseen-revisions.ts';
import { type AnswerContext, ask, type Question } from '../../answer/index.ts';

/** A document that would be quoted for a question, if customers could see it. */
export interface OutOfReach extends Pick<UnseenRevision, 'documentId' | 'why'> {
  title: string;
}

/** Asks a refused question again with such documents included. Quoted, so that nothing is spent on a chat model. */
export async function findOutOfReach(
  app: AnswerContext,
  asked: Pick<Question, 'question' | 'history' | 'asOf' | 'drafts' | 'signal'>,
): Promise<OutOfReach | null> {
  const asOf = asked.asOf ?? app.now();
  const unseen = await listUnseenRevisions(app.db, { asOf, audience: 'customer', drafts: asked.drafts });
  if (unseen.length === 0) return null;
  const drafts = [...(asked.drafts ?? []), ...unseen.filter(({ inForce }) => !inForce).map(({ id }) => id)];
  const { answer } = await ask(app, { ...asked, asOf, drafts, audience: 'staff', provider: 'quote', unrecorded: true });
  for (const { documentId, revision, title, text } of answer.sources) {
    const found = unseen.find((one) => one.documentId === documentId && one.number === revision);
    if (found && !(await isPassageLive(app.db, documentId, text, asOf))) return { documentId, title, why: found.why };
  }
  return null;
}
