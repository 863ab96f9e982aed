import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, globSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { tryLock } from '../db/embedded/file-lock.ts';
import { FootnoteError, messageOf } from '../lib/common/errors.ts';
import type { OnProgress } from '../lib/common/progress.ts';
import { PACKAGE_ROOT } from '../lib/platform/config/paths.ts';
import { showProgress } from './progress.ts';

const SOURCES = ['{app,components,db,lib}/**/*', '*.config.{ts,mjs}', 'package-lock.json'];
const STAMP = join(PACKAGE_ROOT, '.next', 'built-from');

function hashSources(): string {
  const hash = createHash('sha256');
  for (const file of globSync(SOURCES, { cwd: PACKAGE_ROOT, exclude: ['**/*.test.ts'] }).sort()) {
    const path = join(PACKAGE_ROOT, file);
    if (statSync(path).isFile()) hash.update(file).update(readFileSync(path));
  }
  return hash.digest('hex');
}

function isBuilt(sources: string): boolean {
  return statSync(STAMP, { throwIfNoEntry: false }) !== undefined && readFileSync(STAMP, 'utf8') === sources;
}

/** The stamp is written last, so an interrupted build is done again. */
export async function buildIfStale(onProgress: OnProgress): Promise<void> {
  // An installed package comes built, and without the pages' sources.
  if (!existsSync(join(PACKAGE_ROOT, 'app'))) return;
  const sources = hashSources();
  if (isBuilt(sources)) return;
  onProgress({ label: 'Building the web pages (about a minute, and only after a change)' });
  mkdirSync(join(PACKAGE_ROOT, '.cache'), { recursive: true });
  let unlock;
  while (!(unlock = tryLock(join(PACKAGE_ROOT, '.cache', 'build.lock')))) await setTimeout(500);
  try {
    if (isBuilt(sources)) return;
    const next = createRequire(import.meta.url).resolve('next/dist/bin/next');
    await promisify(execFile)(process.execPath, [next, 'build'], { cwd: PACKAGE_ROOT });
    writeFileSync(STAMP, sources);
  } catch (error) {
    throw new FootnoteError(
      'setup',
      `The build failed. Mend what it names below, or delete .next and try again.\n${messageOf(error)}`,
    );
  } finally {
    unlock();
  }
}

export async function run(): Promise<void> {
  await buildIfStale(showProgress());
}
