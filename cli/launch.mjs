#!/usr/bin/env node
// Runs the footnote command, or a TypeScript file, from a bare clone or an installed package.
// This file alone must work on Node 20 with nothing installed.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = join(dirname(fileURLToPath(import.meta.url)), '..');
/** A package holds the built pages in place of their sources, and npm has installed its dependencies. */
const isPackage = !existsSync(join(root, 'app'));
const nodeFolder = isPackage
  ? dirname(createRequire(import.meta.url).resolve('node/package.json'))
  : join(root, 'node_modules', 'node');
const bundledNode = join(nodeFolder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');

/**
 * @param {string} path
 * @returns {Record<string, {version?: string, optional?: boolean, dev?: boolean, devOptional?: boolean}>}
 */
function lockedPackages(path) {
  try {
    return JSON.parse(readFileSync(join(root, path), 'utf8')).packages;
  } catch {
    return {};
  }
}

/** npm writes its own lock file inside node_modules last, so an interrupted install has none. */
function isInstalled() {
  const installed = lockedPackages('node_modules/.package-lock.json');
  const wanted = Object.entries(lockedPackages('package-lock.json')).filter(([path, entry]) => path && !entry.optional);
  return existsSync(bundledNode) && wanted.every(([path, { version }]) => installed[path]?.version === version);
}

function install() {
  console.error('Installing dependencies. This takes a minute or two, and only the first time.');
  const args = ['ci', '--include=dev', '--ignore-scripts=false', '--no-audit', '--no-fund', '--loglevel=error'];
  // Under `npm pack --dry-run` or `npm install --global`, these would be inherited.
  args.push('--dry-run=false', '--global=false');
  const { npm_execpath: npm, npm_node_execpath: hostNode = process.execPath } = process.env;
  /** @type {import('node:child_process').SpawnSyncOptions} */
  const options = {
    cwd: root,
    stdio: ['ignore', 2, 2],
    // The CPU runtime is already in the package; its install script would fetch CUDA files.
    env: { ...process.env, ONNXRUNTIME_NODE_INSTALL: 'skip' },
  };
  const { status } = npm?.endsWith('npm-cli.js')
    ? spawnSync(hostNode, [npm, ...args], options)
    : spawnSync('npm', args, { ...options, shell: process.platform === 'win32' });
  if (status === 0) return;
  console.error(
    '\nThe dependencies could not be installed. Check the connection and the free disk space, then try again.',
  );
  process.exit(1);
}

/** The `node` dependency gets its program in an install script, which npm may have been told to skip. */
function chooseNode() {
  if (existsSync(bundledNode)) return bundledNode;
  if (Number.parseInt(process.versions.node) >= 24) return process.execPath;
  console.error(`Footnote runs on Node 24, which it brings along, but npm skipped the script that fetches it.
Use Node 24 or newer, or run this where Footnote is installed: npm rebuild node --ignore-scripts=false
If npm asks for approval, first run: npm approve-scripts node`);
  process.exit(1);
}

/** In the environment, so that child processes and threads get it too. */
function packageOptions() {
  const hooks = `--disable-warning=ExperimentalWarning --import=${new URL('package-hooks.mjs', import.meta.url)}`;
  return { NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} ${hooks}`.trim() };
}

if (Number.parseInt(process.versions.node) < 20) {
  console.error(`Footnote needs Node 20 or newer, and this is ${process.version}. Get it from https://nodejs.org.`);
  process.exit(1);
}
if (isPackage && !existsSync(join(root, '.next', 'carried'))) {
  console.error('This package was not built. Pack it, or install it from git, without --ignore-scripts.');
  process.exit(1);
}
if (!isPackage && !isInstalled()) install();
const node = chooseNode();

const args = process.argv.slice(2);
const entry = args[0]?.endsWith('.ts') ? String(args.shift()) : 'cli/main.ts';
// On a machine with much memory, V8 would let some 300 MB of garbage gather before collecting it.
const thrift = ['--max-semi-space-size=16', '--heap-growing-percent=30'];
const child = spawn(node, [...thrift, join(root, entry), ...args], {
  // The channel closes if this process is killed, which tells the child to stop too.
  stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
  env: { ...process.env, PATH: dirname(node) + delimiter + process.env.PATH, ...(isPackage && packageOptions()) },
});
for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']))
  process.on(signal, () => child.kill(signal));
child.on('exit', (code, signal) => process.exit(code ?? 128 + constants.signals[signal ?? 'SIGTERM']));
