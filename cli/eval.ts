import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { countDocuments } from '../db/queries/documents.ts';
import { FootnoteError } from '../lib/common/errors.ts';
import { askAfterAnotherSubject } from '../lib/quality/evaluation/another-subject.ts';
import { scoreContext } from '../lib/quality/evaluation/context.ts';
import { ingestCuratedSet } from '../lib/quality/evaluation/curated-set.ts';
import { ingestEvalDocuments, readQuestions } from '../lib/quality/evaluation/eval-set.ts';
import { type Measure, type Scores, type Trial, tryQuestion } from '../lib/quality/evaluation/evaluate.ts';
import { MAX_ANSWER_LENGTH } from '../lib/quality/evaluation/measures.ts';
import { formatReport, isFailure, meanScores } from '../lib/quality/evaluation/report.ts';
import type { Footnote } from '../lib/runtime/footnote.ts';
import { openFootnote } from '../lib/runtime/open.ts';
import { parseConfig } from '../lib/runtime/parse-config.ts';
import { showProgress } from './progress.ts';

const USAGE = `Usage: footnote eval FOLDER [options]
In a clone: npm run eval -- FOLDER [options]

  --documents FOLDER   ask FOLDER's questions of these documents; may be repeated
  --only search|answer run just that part
  --only context       measure what a chat model would be sent; it needs none
  --after-another-subject  ask each opening question again, after turns about another page
  --curated            make each document a curated answer, with its lines as the wordings
  --max-length N       the longest answer that can be right (${MAX_ANSWER_LENGTH})
  --no-rerank          search without the cross-encoder
  --judge              have the chat model grade relevance and faithfulness
  --failures FILE      where failures are written (eval-failures.jsonl)
  --require 'M>=0.8'   exit with 1 unless measure M holds; also M<=0.05; may be repeated
  --keep FOLDER        keep the index there, for the next run on the same documents`;

const OPTIONS = {
  documents: { type: 'string', multiple: true },
  only: { type: 'string' },
  'after-another-subject': { type: 'boolean', default: false },
  curated: { type: 'boolean', default: false },
  'max-length': { type: 'string', default: String(MAX_ANSWER_LENGTH) },
  rerank: { type: 'boolean', default: true },
  judge: { type: 'boolean', default: false },
  failures: { type: 'string', default: 'eval-failures.jsonl' },
  require: { type: 'string', multiple: true },
  keep: { type: 'string' },
} as const;

/** npm runs scripts from the package, but the user typed paths from where they stand. */
const fromUser = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);
const secondsSince = (start: number): string => ((performance.now() - start) / 1000).toFixed(1);

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true, allowNegative: true });
  const maxLength = Number(values['max-length']);
  if (positionals.length !== 1 || ![undefined, 'search', 'answer', 'context'].includes(values.only) || !(maxLength > 0))
    throw new FootnoteError('setup', USAGE);
  const requirements = (values.require ?? []).map(parseRequirement);
  const questions = await readQuestions(fromUser(positionals[0]!));

  // Always a database of its own: an evaluation must never add documents to the live one.
  const dataDir = values.keep ? fromUser(values.keep) : await mkdtemp(join(tmpdir(), 'footnote-eval-'));
  const onProgress = showProgress();
  let app: Footnote | undefined;
  try {
    app = await openFootnote(parseConfig({ ...process.env, DATA_DIR: dataDir, DATABASE_URL: undefined }), onProgress);
    if (values.judge && (await app.chatModels({ purpose: 'judge' })).length === 0)
      throw new FootnoteError('setup', '--judge needs a chat model. Set OPENAI_API_KEY.');

    let started = performance.now();
    for (const folder of values.documents ?? positionals) {
      if (values.curated) await ingestCuratedSet(app, fromUser(folder), onProgress);
      else
        for (const reason of await ingestEvalDocuments(app, fromUser(folder), onProgress))
          console.error(`Skipped ${reason}`);
    }
    const documentCount = await countDocuments(app.db, app.now());
    if (documentCount === 0)
      throw new FootnoteError('setup', 'This set has no documents. Name some with --documents FOLDER.');
    console.log(`Ingested ${documentCount} documents in ${secondsSince(started)} s.`);

    started = performance.now();
    const runs = (part: string): boolean => (values.only ?? part) === part;
    const options = {
      search: runs('search') && !values.curated,
      answer: runs('answer'),
      curated: values.curated,
      maxLength,
      rerank: values.rerank,
      grade: values.judge,
    };
    const trials: Trial[] = [];
    for (const question of questions) {
      const trial = await tryQuestion(app, question, options);
      if (runs('context')) Object.assign(trial.scores, await scoreContext(app, question));
      trials.push(trial);
      onProgress({ label: 'Asking', done: trials.length, total: questions.length });
    }
    if (values['after-another-subject']) await askAfterAnotherSubject(app, trials, options, onProgress);
    console.log(`Ran ${trials.length} questions in ${secondsSince(started)} s.\n\n${formatReport(trials)}`);
    await writeFailures(fromUser(values.failures), trials.filter(isFailure));
    for (const check of requirements) check(meanScores(trials));
  } finally {
    await app?.close();
    if (!values.keep) await rm(dataDir, { recursive: true, force: true });
  }
}

async function writeFailures(path: string, failures: Trial[]): Promise<void> {
  await writeFile(
    path,
    failures.map(({ question, ...result }) => `${JSON.stringify({ ...question, ...result })}\n`).join(''),
  );
  console.log(`Wrote ${failures.length} failures to ${path}.`);
}

function parseRequirement(requirement: string): (scores: Scores) => void {
  const [, measure, sign, bound] = /^(.+?)\s*([<>])=\s*([\d.]+)$/.exec(requirement) ?? [];
  if (!measure) throw new FootnoteError('setup', USAGE);
  return (scores) => {
    const value = scores[measure as Measure];
    if (value !== undefined && (sign === '>' ? value >= Number(bound) : value <= Number(bound))) return;
    console.error(`Required ${requirement}, but it is ${value?.toFixed(3) ?? 'not measured by this set'}.`);
    process.exitCode = 1;
  };
}
