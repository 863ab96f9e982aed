import { listPublicLanguages, listQuestionHeadings } from '../../../db/queries/articles.ts';
import { knowledgeState } from '../../../db/queries/reuse.ts';
import { ask } from '../../answer/index.ts';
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

  const fingerprint = `${strictness} ${languages} ${await knowledgeState(app.db, app.now())}`;
  if (app.suggestions?.fingerprint !== fingerprint) app.suggestions = { fingerprint, lists: new Map() };
  const { lists } = app.suggestions;
  function kept(name: string, find: () => Promise<string[]>): Promise<string[]> {
    if (!lists.has(name))
      lists.set(
        name,
        find().catch((error) => (lists.delete(name), Promise.reject(error))),
      );
    return lists.get(name)!;
  }

  const written = await kept('languages', () => listPublicLanguages(app.db, app.now()));
  // In a language that the company does not serve, a question would be offered on the strength of a chance match.
  const served = [...written, ...languages.map(baseLanguage)].filter((language) => language === baseLanguage(wanted));
  for (const language of new Set([...served, written[0] ?? 'en'])) {
    const found = await kept(language, () => findAnswerable(app, language));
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
