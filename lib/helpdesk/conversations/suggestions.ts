import { listQuestionHeadings } from '../../../db/queries/documents.ts';
import { knowledgeState } from '../../../db/queries/reuse.ts';
import { ask } from '../../answer/index.ts';
import { loadSettings } from '../../platform/index.ts';
import type { HelpdeskContext } from '../context.ts';

const SHOWN = 4;

const COMMON_QUESTIONS = [
  'What is your return policy?',
  'How much does shipping cost?',
  'How long is the warranty?',
  'How can I track my order?',
  'Which payment methods do you accept?',
  'How do I contact support?',
];

/** First questions to offer a customer: staff's own, or common ones that were tried and are not refused. */
export async function suggestQuestions(app: HelpdeskContext): Promise<string[]> {
  const { suggestedQuestions, strictness } = await loadSettings(app);
  if (suggestedQuestions.length > 0) return suggestedQuestions;
  const fingerprint = `${strictness} ${await knowledgeState(app.db, app.now())}`;
  if (app.suggestions?.fingerprint !== fingerprint) {
    const questions = findAnswerable(app);
    app.suggestions = { fingerprint, questions };
    questions.catch(() => delete app.suggestions);
  }
  return app.suggestions.questions;
}

async function findAnswerable(app: HelpdeskContext): Promise<string[]> {
  const answerable: string[] = [];
  for (const question of new Set([...COMMON_QUESTIONS, ...(await listQuestionHeadings(app.db, app.now(), SHOWN))])) {
    const { answer } = await ask(app, { question, provider: 'quote', unrecorded: true });
    if (answer.status === 'answered' && answerable.push(question) === SHOWN) break;
  }
  return answerable;
}
