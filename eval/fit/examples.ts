import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { understand } from '../../lib/answer/understand/understand.ts';
import type { Footnote } from '../../lib/runtime/footnote.ts';
import { openFootnote } from '../../lib/runtime/open.ts';
import { PACKAGE_ROOT, SAMPLE_FOLDER } from '../../lib/platform/config/paths.ts';
import { turnsAboutAnotherPage } from '../../lib/quality/evaluation/another-subject.ts';
import { type EvalQuestion, ingestEvalDocuments, readQuestions } from '../../lib/quality/evaluation/eval-set.ts';
import { holdsAll } from '../../lib/quality/evaluation/measures.ts';
import { parseFilter } from '../../lib/knowledge/search/filter.ts';
import { type Retrieval, retrieve } from '../../lib/knowledge/search/retrieve.ts';
import { detectLanguage } from '../../lib/language/identify.ts';
import { splitSentences } from '../../lib/language/sentences.ts';
import { fetchPages } from './pages.ts';
import { parseConfig } from '../../lib/runtime/parse-config.ts';

export const WORK_FOLDER = join(PACKAGE_ROOT, '.cache', 'fit');

/** A set in `eval/sets`, and another whose questions it cannot answer. */
export interface FittedSet {
  name: string;
  /** The set that has its documents. */
  documents: string;
  borrowsFrom?: string;
}

const ENGLISH = [
  'help-arduino',
  'help-ente',
  'help-railway',
  'policies-automattic',
  'city-gym',
  'furniture-shop',
  'invoicing-software',
  'kitchen-shop',
  'mobile-network',
  'techgadgets',
];

/** `fernhollow-cycles` and `camera-shop` are kept for measuring, and so is every language that figures are given for. */
export const FITTED_SETS: Record<'english' | 'multilingual', FittedSet[]> = {
  english: ENGLISH.map((name, index) => ({
    name,
    documents: name,
    borrowsFrom: ENGLISH[(index + 7) % ENGLISH.length],
  })),
  multilingual: [
    { name: 'city-gym-it', documents: 'city-gym-it', borrowsFrom: 'kitchen-shop-en-pt' },
    { name: 'techgadgets-nl', documents: 'techgadgets-nl', borrowsFrom: 'city-gym-it' },
    { name: 'kitchen-shop-en-pt', documents: 'kitchen-shop', borrowsFrom: 'city-gym-it' },
    { name: 'mobile-network-en-ru', documents: 'mobile-network', borrowsFrom: 'furniture-shop-en-ko' },
    { name: 'furniture-shop-en-ko', documents: 'furniture-shop', borrowsFrom: 'mobile-network-en-ru' },
  ],
};

const folderOf = (set: string): string => join(PACKAGE_ROOT, 'eval', 'sets', set);

/** The kind of a question that was made by asking an opening one after another subject. */
export const NEW_SUBJECT = 'new-subject';

/** The kind of a question that was written for another company. */
export const BORROWED = 'borrowed';

export interface Example {
  set: string;
  /** Holds the set's documents. */
  app: Footnote;
  /** Whether those are a real company's pages. */
  isReal: boolean;
  question: EvalQuestion;
  retrieval: Retrieval;
}

type Retrieved = Pick<Example, 'question' | 'retrieval'>;

export function openWorkspace(name: string, LANGUAGES?: string): Promise<Footnote> {
  const { MODEL_CACHE_DIR, MODEL_THREADS } = process.env;
  return openFootnote(parseConfig({ MODEL_CACHE_DIR, MODEL_THREADS, LANGUAGES, DATA_DIR: join(WORK_FOLDER, name) }));
}

/** A set's single questions with what the search finds for them, judged by `shared`. With `reuse`, as the last run found. */
export async function collectExamples(
  { name: set, documents: owner, borrowsFrom }: FittedSet,
  shared: Partial<Footnote>,
  reuse: boolean,
): Promise<Example[]> {
  const folder = folderOf(set);
  const isReal = existsSync(join(folderOf(owner), 'pages.json'));
  // A translated set's name ends in the language of its questions.
  const app = { ...(await openWorkspace(set, /-([a-z]{2})$/.exec(set)?.[1])), ...shared };
  const saved = join(WORK_FOLDER, `${set}.examples`);
  if (!reuse || !existsSync(saved)) {
    console.log(`Searching ${set}`);
    const documents = isReal
      ? join(WORK_FOLDER, `${owner}-pages`)
      : set === 'techgadgets'
        ? SAMPLE_FOLDER
        : folderOf(owner);
    if (isReal) await fetchPages(folderOf(owner), documents);
    await ingestEvalDocuments(app, documents);
    const written = await retrieveAll(app, await readQuestions(folder));
    const made = await retrieveAll(app, [
      ...changesOfSubject(written),
      ...(borrowsFrom ? await borrowedFrom(borrowsFrom) : []),
    ]);
    await writeFile(saved, serialize([...written, ...made]));
  }
  return (deserialize(await readFile(saved)) as Retrieved[]).map((retrieved) => ({ set, app, isReal, ...retrieved }));
}

async function retrieveAll(app: Footnote, questions: EvalQuestion[]): Promise<Retrieved[]> {
  const retrieved: Retrieved[] = [];
  for (const question of questions) {
    const understood = understand(question.question, await detectLanguage(question.question));
    // The sets do not say which part of a message each fact answers.
    if (understood.kind !== 'question' || understood.parts.length !== 1) continue;
    const { history, filter } = question;
    const scope = { asOf: app.now(), audience: 'customer', filter: filter ? parseFilter(filter) : undefined } as const;
    retrieved.push({
      question,
      retrieval: await retrieve(app, { question: understood.parts[0]!, history, scope, limit: 0 }),
    });
  }
  return retrieved;
}

/** The sets have few changes of subject, so every third opening is also asked after turns about another page. */
function changesOfSubject(retrieved: Retrieved[]): EvalQuestion[] {
  const openings = retrieved.filter(({ question }) => question.history.length === 0);
  const exchanges = openings.map(({ question, retrieval }) => {
    const sentences = retrieval.candidates.flatMap(({ passage }) => splitSentences(passage.text));
    return {
      question,
      answer: sentences.find((sentence) => question.expect.length > 0 && holdsAll(sentence, question.expect)),
    };
  });
  const dialogues = retrieved.map(({ question }) => question).filter(({ kind }) => kind === 'dialogue');
  return openings
    .filter((_, index) => index % 3 === 0)
    .map(({ question }, index) => {
      const elsewhere = dialogues.filter(({ documents }) => !documents.some((id) => question.documents.includes(id)));
      const dialogue = index % 2 === 0 ? elsewhere[(index * 7) % elsewhere.length]?.history : undefined;
      const history = dialogue ?? turnsAboutAnotherPage(question, exchanges, index).slice(index % 3 === 0 ? 2 : 0);
      return { ...question, kind: NEW_SUBJECT, history };
    })
    .filter(({ history }) => history.length > 0);
}

/**
 * A set's unanswerable questions use its documents' words, and its paraphrases avoid them, so a fit would learn to trust
 * a quote that shares none. Questions that were written for a quite different company put that right.
 */
async function borrowedFrom(set: string): Promise<EvalQuestion[]> {
  return (await readQuestions(folderOf(set)))
    .filter(({ answerable, history }, index) => answerable && history.length === 0 && index % 2 === 0)
    .map((question) => ({ ...question, kind: BORROWED, answerable: false, filter: undefined }));
}
