import { parseArgs } from 'node:util';
import { FolderInUseError } from '../db/embedded/start.ts';
import { type Check, listChecks } from '../db/queries/checks.ts';
import { openFootnote } from '../lib/app/open.ts';
import { MAX_CHECKS } from '../lib/checks/limits.ts';
import { type CheckResult, runCheck } from '../lib/checks/run.ts';
import { type Config, parseConfig } from '../lib/config/config.ts';
import { loadKeptSecret } from '../lib/config/kept-secret.ts';
import { FootnoteError, isFootnoteError } from '../lib/errors.ts';
import { localAddress } from './address.ts';
import { showProgress } from './progress.ts';

export async function run(args: string[]): Promise<void> {
  const { url } = parseArgs({ args, options: { url: { type: 'string' } } }).values;
  const config = parseConfig(process.env);
  let [passed, failed] = [0, 0];
  for await (const result of url ? throughServer(config, url) : whereverTheyAre(config)) {
    console.log(`${result.passed ? 'pass' : 'FAIL'}  ${oneLine(result.question)}`);
    if (result.passed) passed++;
    else {
      failed++;
      console.log(`      ${oneLine(result.reason!)}\n      Answer: ${oneLine(result.answer)}`);
    }
  }
  console.log(
    passed + failed > 0 ? `\n${passed} passed, ${failed} failed` : 'No checks are saved. Add some at /admin/checks.',
  );
  if (failed > 0) process.exitCode = 1;
}

/** A document's control characters must not reach the terminal. */
const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ');

/** Only one process can open the embedded database. When a server has it, the server is asked. */
async function* whereverTheyAre(config: Config): AsyncGenerator<CheckResult> {
  const app = await openFootnote(config, showProgress()).catch((error) => {
    if (!isFootnoteError(error) || !(error.cause instanceof FolderInUseError)) throw error;
  });
  if (!app) return yield* throughServer(config, localAddress(config.HOST, config.PORT));
  try {
    for (const check of await listChecks(app.db, MAX_CHECKS)) yield await runCheck(app, check);
  } finally {
    await app.close();
  }
}

/** A request a check, so that no single one outlasts a time limit. */
async function* throughServer(config: Config, url: string): AsyncGenerator<CheckResult> {
  async function call<Reply>(method: string, path: string, token?: string): Promise<Reply | undefined> {
    const headers = token ? { Authorization: `Bearer ${token}` } : undefined;
    const response = await fetch(url.replace(/\/$/, '') + path, { method, headers }).catch(() => undefined);
    const body = await response?.json().catch(() => undefined);
    if (response?.ok || !token) return body;
    const problem =
      response?.status === 401
        ? `The server at ${url} refused the admin token. Set ADMIN_TOKEN to the one that it runs with.`
        : (body?.error ?? `The server at ${url} stopped answering. Run the checks again.`);
    throw new FootnoteError('setup', problem);
  }
  // Asked first, so that another program on that port is not sent the token.
  if ((await call<{ status?: string }>('GET', '/api/health'))?.status !== 'ok') {
    throw new FootnoteError(
      'setup',
      `Footnote is not ready at ${url}. Wait for it to start, or name its address: footnote check --url ADDRESS`,
    );
  }
  const token = config.ADMIN_TOKEN ?? (await loadKeptSecret(config.DATA_DIR, 'admin-token'));
  const { checks } = (await call<{ checks: Check[] }>('GET', `/api/checks?limit=${MAX_CHECKS}`, token))!;
  for (const { id } of checks) yield (await call<CheckResult>('POST', `/api/checks/${id}/run`, token))!;
}
