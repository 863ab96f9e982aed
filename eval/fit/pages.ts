import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';

const pagesSchema = z.object({
  repository: z.url({ protocol: /^https$/ }),
  commit: z.string().regex(/^[\da-f]{40}$/),
  paths: z.array(z.string()),
});

/** Other companies' pages are not stored here. This fetches those that a set's `pages.json` names into `target`, once. */
export async function fetchPages(set: string, target: string): Promise<void> {
  const documents = join(target, 'documents.jsonl');
  if (existsSync(documents)) return;
  const { repository, commit, paths } = pagesSchema.parse(JSON.parse(await readFile(join(set, 'pages.json'), 'utf8')));
  console.log(`Fetching ${paths.length} pages from ${repository}`);
  const clone = await mkdtemp(join(tmpdir(), 'footnote-pages-'));
  const git = (...args: string[]): string => execFileSync('git', args, { cwd: clone, encoding: 'utf8', stdio: 'pipe' });
  try {
    git('init', '--bare');
    git('remote', 'add', 'origin', repository);
    git('fetch', '--depth=1', '--filter=blob:none', 'origin', commit);
    const lines = paths.map((id) => `${JSON.stringify({ id, text: git('show', `${commit}:${id}`) })}\n`);
    await mkdir(target, { recursive: true });
    await writeFile(documents, lines.join(''));
  } finally {
    await rm(clone, { recursive: true, force: true });
  }
}
