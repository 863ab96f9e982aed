// Installs Footnote as a user would, in an empty folder with the host's own Node, and uses it.
// From a tarball of the working tree or, with --git, from the last commit.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { hash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, readlinkSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, relative } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { chromium } from '@playwright/test';
import { SETTING_NAMES } from '../lib/platform/config/config.ts';
import { PACKAGE_ROOT } from '../lib/platform/config/paths.ts';
import { ensureBrowser } from './support/browser.ts';
import { lines, makePdf } from './support/make-pdf.ts';

const LIMIT_MS = 15 * 60_000;
const SAMPLE_QUESTION = 'How long is the return window for defective electronics?';
const PDF_QUESTION = 'How much does gift wrapping cost?';
const NOT_SHIPPED = /^(test|e2e|eval|bench|data|\.next\/cache)\/|\.(test\.ts|map)$|^\.env$/;
/** The checkout, or the folder that npm clones into. */
const BUILD_FOLDERS = [`${PACKAGE_ROOT}"`, `${PACKAGE_ROOT}/`, '_cacache'];

const { git } = parseArgs({ options: { git: { type: 'boolean' } } }).values;
const scratch = mkdtempSync(join(tmpdir(), 'footnote-install-'));
const home = join(scratch, 'my shop');
const modules = join(home, 'node_modules');

const isInherited = (name) =>
  ['MODEL_CACHE_DIR', 'HF_ENDPOINT', 'MODEL_THREADS'].includes(name) ||
  !(
    SETTING_NAMES.includes(name) || /^(npm_(?!config_)|npm_config_local_prefix|NODE_OPTIONS|ONNX|FOOTNOTE_)/.test(name)
  );
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => isInherited(name))),
  // Without the Node 24 that this script runs on.
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  PORT: '0',
};

/** Each has a process group of its own, since npx passes no signal on. */
const running = new Set();
function begin(command, args, cwd = home) {
  const child = spawn(command, args, { cwd, env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const started = { stdout: '', stderr: '', stop: (signal) => process.kill(-child.pid, signal) };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (text) => (started[stream] += text));
  running.add(started);
  started.exited = once(child, 'close').finally(() => running.delete(started));
  return started;
}

async function run(command, args, cwd) {
  const started = begin(command, args, cwd);
  const [code] = await started.exited;
  assert.equal(code, 0, `${command} ${args.join(' ')} failed:\n${started.stdout}${started.stderr}`);
  return started;
}

const FOOTNOTE = ['--no', '--', 'footnote'];
const footnote = (...args) => run('npx', [...FOOTNOTE, ...args]);

let passed = 0;
async function step(name, work) {
  const started = performance.now();
  const result = await work();
  console.log(`ok  ${name} (${((performance.now() - started) / 1000).toFixed(1)} s)`);
  passed++;
  return result;
}

const entriesOf = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true }).map((entry) => {
    const path = join(entry.parentPath, entry.name);
    const content = () => (entry.isFile() ? readFileSync(path) : entry.isSymbolicLink() ? readlinkSync(path) : '');
    return { name: relative(folder, path), content };
  });
const listing = () => new Set(entriesOf(modules).map(({ name, content }) => `${hash('sha1', content())} ${name}`));

async function pack() {
  await run('npm', ['pack', '--pack-destination', scratch], PACKAGE_ROOT);
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz')),
  );
}

async function start() {
  const server = begin('npx', [...FOOTNOTE, 'start']);
  while (!server.stdout.includes('Answers')) {
    assert(running.has(server), `The server stopped:\n${server.stdout}${server.stderr}`);
    await setTimeout(100);
  }
  return { server, url: /ready at (\S+)/.exec(server.stdout)[1] };
}

async function chatInBrowser(url) {
  const { CHROME_PATH, ...libraries } = ensureBrowser();
  const browser = await chromium.launch({ executablePath: CHROME_PATH, env: { ...process.env, ...libraries } });
  try {
    const page = await browser.newPage();
    const problems = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('response', (response) => response.status() >= 400 && problems.push(response.url()));
    await page.goto(url);
    await page.getByRole('list', { name: 'Suggested questions' }).waitFor();
    await page.getByLabel('Your question').fill(SAMPLE_QUESTION);
    await page.keyboard.press('Enter');
    await page.getByRole('article').filter({ hasText: '60 days' }).waitFor();
    assert.deepEqual(problems, []);
  } finally {
    await browser.close();
  }
}

async function askByMcp(url) {
  const token = readFileSync(join(home, 'data', 'admin-token'), 'utf8').trim();
  const client = new Client({ name: 'install', version: '1' });
  const requestInit = { headers: { Authorization: `Bearer ${token}` } };
  await client.connect(new StreamableHTTPClientTransport(new URL('/mcp', url), { requestInit }));
  const { structuredContent } = await client.callTool({ name: 'ask', arguments: { question: SAMPLE_QUESTION } });
  await client.close();
  assert.match(structuredContent.answer, /60 days/);
}

async function installAndUse() {
  mkdirSync(home);
  const versions = await Promise.all(['node', 'npm'].map(async (tool) => (await run(tool, ['-v'])).stdout.trim()));
  console.log(`Node ${versions[0]}, npm ${versions[1]}`);
  const source = git ? `git+${pathToFileURL(PACKAGE_ROOT)}` : await step('npm pack', pack);
  await step('npm install', () => run('npm', ['install', '--prefix', '.', '--no-audit', '--no-fund', source]));
  await step('it holds no tests, and no path of the build', () => {
    const isStray = ({ name, content }) =>
      NOT_SHIPPED.test(name) || (name.startsWith('.next') && BUILD_FOLDERS.some((path) => content().includes(path)));
    const strays = entriesOf(join(modules, 'footnote-support')).filter(isStray);
    assert.deepEqual(
      strays.map(({ name }) => name),
      [],
    );
  });
  const before = await step('hash node_modules', listing);

  const { server, url } = await step('footnote start', start);
  await step('footnote ask', async () => {
    assert.match((await footnote('ask', SAMPLE_QUESTION)).stdout, /60 days[^]*\[1\] return-policy\.txt/);
  });
  await step('footnote ingest, of a PDF', async () => {
    writeFileSync(join(home, 'gifts.pdf'), await makePdf([lines(['Gift wrapping costs $3 for each item.'], 72, 700)]));
    const { stdout, stderr } = await footnote('ingest', 'gifts.pdf');
    assert.match(stdout, /Stored gifts\.pdf/);
    assert.match(stderr, /1 of 1/);
  });
  await step('the chat page, in a browser', () => chatInBrowser(url));
  await step('/openapi.json, /widget.js, /icon.svg and /admin', async () => {
    assert('/api/support/chat' in (await (await fetch(`${url}/openapi.json`)).json()).paths);
    for (const path of ['/widget.js', '/icon.svg', '/admin']) assert.equal((await fetch(url + path)).status, 200, path);
    assert.equal((await fetch(`${url}/no-such-page`)).status, 404);
  });
  await step('/mcp', () => askByMcp(url));
  await step('Ctrl-C', async () => {
    server.stop('SIGINT');
    await server.exited;
    assert.doesNotMatch(server.stderr, /Warning|Error|⨯|⚠/);
  });
  await step('footnote ask --json, with no server and no npx', async () => {
    const { stdout } = await run(join(modules, '.bin', 'footnote'), ['ask', '--json', PDF_QUESTION]);
    const { answer, sources } = JSON.parse(stdout);
    assert.match(answer, /\$3/);
    assert.deepEqual([sources[0].source, sources[0].page], ['gifts.pdf', 1]);
  });
  await step(`all ${before.size} entries of node_modules are as installed`, () => {
    assert.deepEqual([...listing().symmetricDifference(before)], []);
  });
}

const interrupted = new Promise((_resolve, reject) => {
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => reject(new Error('Interrupted.')));
  void setTimeout(LIMIT_MS).then(() => reject(new Error('Out of time.')));
});
const failure = await Promise.race([installAndUse(), interrupted]).catch((error) => error);
if (failure) console.error(failure, ...[...running].map(({ stderr }) => `\n${stderr}`));
await Promise.allSettled([...running].map(async ({ stop, exited }) => stop('SIGKILL') && exited));
rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
process.stdout.write(`${passed} passed, ${failure ? 1 : 0} failed\n`, () => process.exit(failure ? 1 : 0));
