import { addGapQuestions, removeGapQuestions } from '../../../db/queries/gap-questions.ts';
import type { UncountedAnswer } from '../../../db/queries/rollups.ts';
import type { Database } from '../../../db/types.ts';
import { understand } from '../../answer/index.ts';
import { wordingKeyOf } from '../../knowledge/index.ts';
import { wantsPerson } from '../../language/index.ts';

const fellShort = ({ status, helpful }: UncountedAnswer): boolean =>
  status === 'refused' || (status === 'answered' && helpful === false);

function asksForInformation(message: string): boolean {
  const understood = understand(message);
  const isQuestion = understood.kind === 'question' && understood.parts.some((part) => /\p{L}/u.test(part));
  return isQuestion && !wantsPerson(message);
}

/** Keeps the questions whose answers fell short, and lets go of those whose thumbs-down was taken back. */
export async function collectGapQuestions(tx: Database, answers: UncountedAnswer[]): Promise<void> {
  const added = answers.filter(fellShort).flatMap(({ id, conversationId, question, status, createdAtMs }) => {
    if (!question || !asksForInformation(question)) return [];
    const asked = { text: question, wordingKey: wordingKeyOf(question), askedAt: new Date(createdAtMs) };
    return [{ ...asked, messageId: id, conversationId, refused: status === 'refused' }];
  });
  const takenBack = answers.filter((answer) => answer.countedHelpful === false && !fellShort(answer));
  await addGapQuestions(tx, added);
  await removeGapQuestions(
    tx,
    takenBack.map(({ id }) => id),
  );
}
