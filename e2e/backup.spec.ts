import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect } from '@playwright/test';
import { test, TOKEN } from './fixtures.ts';

test('backup and doctor work through a running server', async ({ quoting }) => {
  const cwd = await mkdtemp(join(tmpdir(), 'footnote-test-'));
  const footnote = (...args) =>
    promisify(execFile)(process.execPath, [resolve('cli/main.ts'), ...args, '--url', quoting], {
      cwd,
      env: { ADMIN_TOKEN: TOKEN },
    }).catch((failed) => failed);
  try {
    expect((await footnote('backup', 'shop.backup')).stdout).toMatch(/Saved .*shop\.backup.*\nIt holds the secret key/);

    await writeFile(join(cwd, 'notes.txt'), 'mine');
    expect(await footnote('backup', 'notes.txt')).toMatchObject({ code: 1, stderr: expect.stringContaining('exists') });
    expect(await readFile(join(cwd, 'notes.txt'), 'utf8')).toBe('mine');

    const { findings } = JSON.parse((await footnote('doctor', '--json')).stdout);
    expect(findings.filter(({ status }) => status === 'failure')).toEqual([]);
    expect(findings).toContainEqual(expect.objectContaining({ check: 'lookup', status: 'ok' }));
  } finally {
    await rm(cwd, { recursive: true });
  }
});
