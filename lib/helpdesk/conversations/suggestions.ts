import { listQuestionHeadings } from '../../../db/queries/articles.ts';
import { knowledgeState } from '../../../db/queries/reuse.ts';
import { ask } from '../../answer/index.ts';
import { languageState } from '../../knowledge/index.ts';
import { baseLanguage, languageOf } from '../../language/index.ts';
import { inLanguage, loadSettings } from '../../platform/index.ts';
import type { HelpdeskContext } from '../context.ts';
import { COMMON_QUESTIONS } from './common-questions.ts';

const SHOWN = 4;

/**
 * First questions to offer a customer, and the language that they are in: staff's own, or common
 * ones that were tried and are not refused.
 */
export async function suggestQuestions(
  app: HelpdeskContext,
  wanted = 'en',
): Promise<{ questions: string[]; language: string }> {
  const settings = await loadSettings(app);
  const { suggestedQuestions: questions, strictness, languages } = inLanguage(settings, wanted);
  if (questions.length > 0) {
    const language = await languageOf(questions.join(' '), [wanted], { dictionary: app.dictionary });
    return { questions, language: language ?? wanted };
  }

  const { documents, multilingual } = await languageState(app);
  const fingerprint = `${strictness} ${multilingual} ${await knowledgeState(app.db, app.now())}`;
  if (app.suggestions?.fingerprint !== fingerprint) app.suggestions = { fingerprint, byLanguage: new Map() };
  const { byLanguage } = app.suggestions;
  // In a language that the company does not serve, a question would be offered on the strength of a chance match.
  const served = [...documents, ...languages.map(baseLanguage)].filter((language) => language === baseLanguage(wanted));
  for (const language of new Set([...served, documents[0] ?? 'en'])) {
    const finding = byLanguage.get(language) ?? findAnswerable(app, language);
    byLanguage.set(language, finding);
    finding.catch(() => byLanguage.delete(language));
    const found = await finding;
    if (found.length > 0) return { questions: found, language };
  }
  return { questions: [], language: wanted };
}

async function findAnswerable(app: HelpdeskContext, language: string): Promise<string[]> {
  const headings = await listQuestionHeadings(app.db, app.now(), language, SHOWN);
  const answerable: string[] = [];
  for (const question of new Set([...(COMMON_QUESTIONS[language] ?? []), ...headings])) {
    const { answer } = await ask(app, { question, language, provider: 'quote', unrecorded: true });
    if (answer.status === 'answered' && answerable.push(question) === SHOWN) break;
  }
  return answerable;
}
