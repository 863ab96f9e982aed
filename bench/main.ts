import { spawnSync } from 'node:child_process';
import { existsSync, globSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { PACKAGE_ROOT } from '../lib/platform/config/paths.ts';
import type { BenchResult, Row, Setup } from './support/measure.ts';

const IN_THE_TABLE = ['ingest', 'search', 'answers', 'streams', 'memory', 'languages', 'page'];
/** These print tables of their own. */
const OTHERS = ['pdf-scaling', 'ocr', 'console'];
const ALL = [...IN_THE_TABLE, ...OTHERS];
const USAGE = `Usage: npm run bench -- [--quick] [--set FOLDER]... [${ALL.join('] [')}]`;

/** The public sets may not be shipped, so they are looked for beside the checkout. */
function defaultSets(): string[] {
  const beside = ['doc2dial', 'mtrag', 'scifact'].map((name) => join(PACKAGE_ROOT, '..', 'shared', 'eval', name));
  if (beside.every((folder) => existsSync(folder))) return beside;
  console.error(
    'The public sets are not in ../shared/eval, so the small shops of eval/sets stand in. Figures will differ.',
  );
  return globSync(join(PACKAGE_ROOT, 'eval', 'sets', '*', 'documents.jsonl'))
    .sort()
    .map((path) => dirname(path));
}

async function measure(name: string, options: Omit<Setup, 'defer'>): Promise<BenchResult> {
  const { run }: { run(setup: Setup): Promise<BenchResult> } = await import(`./${name}.ts`);
  await using cleanUp = new AsyncDisposableStack();
  return await run({ ...options, defer: (step) => cleanUp.defer(async () => void (await step())) });
}

const line = ({ work, measured, target }: Row): string =>
  `| ${work} | ${measured} | ${target?.text ?? ''} | ${target ? (target.met ? 'met' : 'MISSED') : ''} |`;

Object.assign(process.env, { NEXT_TELEMETRY_DISABLED: '1' });
const { values, positionals } = parseArgs({
  options: { quick: { type: 'boolean', default: false }, set: { type: 'string', multiple: true } },
  allowPositionals: true,
});
if (positionals.some((name) => !ALL.includes(name))) {
  console.error(USAGE);
  process.exit(1);
}
const chosen = (names: string[]): string[] =>
  names.filter((name) =>
    positionals.length > 0 ? positionals.includes(name) : !values.quick || !OTHERS.includes(name),
  );

if (chosen(IN_THE_TABLE).length > 0) {
  const sets = values.set?.map((folder) => resolve(process.env.INIT_CWD ?? '.', folder)) ?? defaultSets();
  const database = process.env.TEST_DATABASE_URL ? 'Postgres at TEST_DATABASE_URL' : 'embedded database';
  const about = [
    `${availableParallelism()} cores (${cpus()[0]?.model})`,
    database,
    `sets ${sets.map((set) => basename(set)).join(', ')}`,
  ];
  const [rows, methods]: [string[], string[]] = [[], []];
  for (const name of chosen(IN_THE_TABLE)) {
    console.error(`== ${name}`);
    try {
      const result = await measure(name, { sets, quick: values.quick });
      console.error(result.rows.map(line).join('\n'));
      rows.push(...result.rows.map(line));
      methods.push(`- ${name}: ${result.method.replace(/\s+/g, ' ')}`);
    } catch (error) {
      console.error(error);
      rows.push(`| ${name} | could not be run | | FAILED |`);
      process.exitCode = 1;
    }
  }
  console.log(`\n${about.join('; ')}${values.quick ? '; quick run, at a fraction of the size' : ''}\n`);
  console.log(['| Work | Measured | Target | |', '| --- | --- | --- | --- |', ...rows, '', ...methods].join('\n'));
}
for (const name of chosen(OTHERS)) {
  console.log(`\n== ${name}`);
  const { status } = spawnSync(process.execPath, [join(import.meta.dirname, `${name}.ts`)], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
process.stdout.write('', () => process.exit());
