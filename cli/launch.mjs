#!/usr/bin/env node
// Runs the footnote command, or a TypeScript file, from a bare clone.
// This file alone must work on Node 20 with nothing installed.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = join(dirname(fileURLToPath(import.meta.url)), '..');
const bundledNode = join(root, 'node_modules', 'node', 'bin', process.platform === 'win32' ? 'node.exe' : 'node');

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

if (Number.parseInt(process.versions.node) < 20) {
  console.error(`Footnote needs Node 20 or newer, and this is ${process.version}. Get it from https://nodejs.org.`);
  process.exit(1);
}
if (!isInstalled()) install();

const args = process.argv.slice(2);
const entry = args[0]?.endsWith('.ts') ? String(args.shift()) : 'cli/main.ts';
const child = spawn(bundledNode, [join(root, entry), ...args], {
  // The channel closes if this process is killed, which tells the child to stop too.
  stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
  env: { ...process.env, PATH: dirname(bundledNode) + delimiter + process.env.PATH },
});
for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']))
  process.on(signal, () => child.kill(signal));
child.on('exit', (code, signal) => process.exit(code ?? 128 + constants.signals[signal ?? 'SIGTERM']));
