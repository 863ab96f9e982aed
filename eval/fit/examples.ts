import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { understand } from '../../lib/answer/understand.ts';
import type { Footnote } from '../../lib/app/footnote.ts';
import { openFootnote } from '../../lib/app/open.ts';
import { parseConfig } from '../../lib/config/config.ts';
import { PACKAGE_ROOT, SAMPLE_FOLDER } from '../../lib/config/paths.ts';
import { type EvalQuestion, ingestEvalDocuments, readQuestions } from '../../lib/quality/eval-set.ts';
import { type Retrieval, retrieve } from '../../lib/search/retrieve.ts';

export const WORK_FOLDER = join(PACKAGE_ROOT, '.cache', 'fit');

export interface Example {
  set: string;
  isShop: boolean;
  /** False for the questions that are only scored. */
  fitted: boolean;
  question: EvalQuestion;
  retrieval: Retrieval;
}

interface Corpus {
  name: string;
  questions: string;
  documents: string;
  isShop: boolean;
  /** Another corpus whose documents, and so whose database, this one shares. */
  database?: string;
}

const FITTED_SHOPS = [
  'kitchen-shop',
  'invoicing-software',
  'mobile-network',
  'furniture-shop',
  'city-gym',
  'techgadgets',
];
/** Scored but never fitted on. `camera-shop` is not even scored here, so that no choice is made by it. */
const SCORED_SHOPS = ['fernhollow-cycles'];

function corpora(publicSets: string): Corpus[] {
  const shops = [...FITTED_SHOPS, ...SCORED_SHOPS].map((name) => {
    const folder = join(PACKAGE_ROOT, 'eval', 'sets', name);
    return { name, questions: folder, documents: name === 'techgadgets' ? SAMPLE_FOLDER : folder, isShop: true };
  });
  const published = ['doc2dial', 'clinc-oos', 'mtrag', 'scifact'].map((name) => {
    const database = name === 'clinc-oos' ? 'doc2dial' : name;
    return { name, database, questions: join(publicSets, name), documents: join(publicSets, database), isShop: false };
  });
  return [...shops, ...published];
}

export function openWorkspace(name: string, settings: Record<string, string> = {}): Promise<Footnote> {
  const { MODEL_CACHE_DIR } = process.env;
  return openFootnote(parseConfig({ MODEL_CACHE_DIR, DATA_DIR: join(WORK_FOLDER, name), ...settings }));
}

/** Every question with its candidates. With `reuse`, those of the last run. */
export async function collectExamples(publicSets: string, reuse: boolean): Promise<Example[]> {
  const examples: Example[] = [];
  for (const corpus of corpora(publicSets)) {
    const saved = join(WORK_FOLDER, `${corpus.name}.examples`);
    if (!reuse || !existsSync(saved)) {
      console.log(`Retrieving for ${corpus.name}`);
      await writeFile(saved, serialize(await retrieveAll(corpus)));
    }
    examples.push(...(deserialize(await readFile(saved)) as Example[]));
  }
  return examples;
}

async function retrieveAll({ name, questions: folder, documents, isShop, database }: Corpus): Promise<Example[]> {
  const app = await openWorkspace(database ?? name);
  try {
    await ingestEvalDocuments(app, documents);
    const questions = (await readQuestions(folder)).filter(({ kind }) => kind !== 'multi');
    const examples: Example[] = [];
    for (const question of [...questions, ...(FITTED_SHOPS.includes(name) ? changesOfSubject(questions) : [])]) {
      const understood = understand(question.question);
      if (understood.kind === 'question' && understood.parts.length === 0) continue;
      const text = (understood.kind === 'question' && understood.parts.join(' ')) || question.question;
      const scope = { asOf: app.now(), audience: 'customer' } as const;
      const retrieval = await retrieve(app, { question: text, history: question.history, scope, limit: 0 });
      const fitted = isShop ? FITTED_SHOPS.includes(name) : isInFittedHalf(question);
      examples.push({ set: name, isShop, fitted, question, retrieval });
    }
    return examples;
  } finally {
    await app.close();
  }
}

/** Turns of one dialogue fall in the same half. */
function isInFittedHalf({ id = '' }: EvalQuestion): boolean {
  const dialogue = /[\da-f]{32}/.exec(id)?.[0] ?? id;
  return createHash('sha256').update(dialogue).digest()[0]! % 2 === 0;
}

/** The sets have few changes of subject, so every fourth opening is also asked after an unrelated exchange. */
function changesOfSubject(questions: EvalQuestion[]): EvalQuestion[] {
  const earlier = questions.filter(({ history, answerable }) => history.length > 0 && answerable);
  return questions
    .filter(({ history }, index) => history.length === 0 && index % 4 === 0)
    .flatMap((question, index) => {
      const other = earlier[index % earlier.length]!;
      const sameDocument = other.documents.some((id) => question.documents.includes(id));
      return sameDocument ? [] : [{ ...question, kind: 'made-switch', history: other.history }];
    });
}
