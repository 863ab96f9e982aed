import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { globSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildIfStale } from '../cli/build.ts';
import { showProgress } from '../cli/progress.ts';
import { openDatabase } from '../db/database.ts';
import { PACKAGE_ROOT } from '../lib/platform/config/paths.ts';
import { createLocalModels } from '../lib/models/local/local-models.ts';
import { ensureBrowser } from './support/browser.ts';
import { parseConfig } from '../lib/runtime/parse-config.ts';
import { areSkipsAllowed } from './support/skips.ts';

process.env.NEXT_TELEMETRY_DISABLED = '1';
const onProgress = showProgress();

// Fetched and built once here, rather than by several tests at a time.
const { MODEL_CACHE_DIR, HF_ENDPOINT } = parseConfig(process.env);
const models = createLocalModels({ cacheDir: MODEL_CACHE_DIR, endpoint: HF_ENDPOINT, onProgress });
await models.relevance();
models.stop();
await buildIfStale(onProgress);

const template = mkdtempSync(join(tmpdir(), 'footnote-template-'));
await (await openDatabase({ folder: template }, console.error)).close();
process.env.TEST_DATA_TEMPLATE = template;

process.env.NODE_COMPILE_CACHE ??= join(PACKAGE_ROOT, '.cache', 'compiled');

/** Holds the output back, so that two runs at once do not interleave. */
async function run(args, env = {}) {
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'pipe'], env: { ...process.env, ...env } });
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (piece) => output.push(piece));
  const [status] = await once(child, 'close');
  process.stdout.write(Buffer.concat(output));
  return status;
}

/** These are about models and protocols, and only happen to need a database. */
const NOT_ABOUT_SQL =
  /(?:answer|write|conflicts|extract|mcp|check|evaluate|chat-model|llama-server|ocr|walk|draft|quote|ask|respond|context|thinking-models)\.test\.ts$/;
const usesDatabase = (file) => !NOT_ABOUT_SQL.test(file) && /useFootnote|newPlace\(\)/.test(readFileSync(file, 'utf8'));
const onlyDatabase = process.argv.includes('--database');
const files = onlyDatabase ? globSync('{cli,lib}/**/*.test.ts').filter(usesDatabase) : [];
const journeys = onlyDatabase ? ['api.spec'] : [];
const browser = ensureBrowser();
console.log(
  'Running the unit, database and browser tests. This takes some minutes, and each set reports when it ends.',
);
const reports = mkdtempSync(join(tmpdir(), 'footnote-reports-'));
const [unitReport, browserReport] = [join(reports, 'unit.json'), join(reports, 'browser.json')];
const statuses = await Promise.all([
  run(
    [
      'node_modules/vitest/vitest.mjs',
      'run',
      '--reporter=default',
      '--reporter=json',
      `--outputFile=${unitReport}`,
      ...files,
    ],
    browser,
  ),
  run(['node_modules/@playwright/test/cli.js', 'test', '--reporter=list,json', ...journeys], {
    ...browser,
    PLAYWRIGHT_JSON_OUTPUT_FILE: browserReport,
  }),
]);

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
const specsOf = ({ specs = [], suites = [] }) => [...specs, ...suites.flatMap(specsOf)];
const skipped = () => [
  ...read(unitReport)
    .testResults.flatMap(({ assertionResults }) => assertionResults)
    .filter(({ status }) => status !== 'passed')
    .map(({ fullName }) => fullName),
  ...specsOf(read(browserReport))
    .filter(({ tests }) => tests.some(({ status }) => status === 'skipped'))
    .map(({ title }) => title),
];
const passed = statuses.every((status) => status === 0) && areSkipsAllowed(skipped());
for (const folder of [template, reports]) rmSync(folder, { recursive: true });
process.stdout.write('', () => process.exit(passed ? 0 : 1));
