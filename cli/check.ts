import { parseArgs } from 'node:util';
import type { Check } from '../db/queries/checks.ts';
import { MAX_CHECKS } from '../lib/common/limits.ts';
import type { CheckResult } from '../lib/quality/checks/run-checks.ts';
import type { Footnote } from '../lib/runtime/footnote.ts';
import { parseConfig } from '../lib/runtime/parse-config.ts';
import { showProgress } from './progress.ts';
import { openOrServer, type RunningServer } from './running-server.ts';
import { oneLine } from './terminal.ts';

export async function run(args: string[]): Promise<void> {
  const { url } = parseArgs({ args, options: { url: { type: 'string' } } }).values;
  const { app, server, close } = await openOrServer(parseConfig(process.env), url, showProgress());
  await report(app ? checkHere(app) : checkThrough(server)).finally(close);
}

async function report(results: AsyncIterable<CheckResult>): Promise<void> {
  let [passed, failed] = [0, 0];
  for await (const result of results) {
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

async function* checkHere(app: Footnote): AsyncGenerator<CheckResult> {
  const { listChecks } = await import('../db/queries/checks.ts');
  const { runCheck } = await import('../lib/quality/checks/run-checks.ts');
  for (const check of await listChecks(app.db, MAX_CHECKS)) yield await runCheck(app, check);
}

/** A request a check, so that no single one outlasts a time limit. */
async function* checkThrough(server: RunningServer): AsyncGenerator<CheckResult> {
  const { checks } = await server.json<{ checks: Check[] }>('GET', `/api/checks?limit=${MAX_CHECKS}`);
  for (const { id } of checks) yield await server.json<CheckResult>('POST', `/api/checks/${id}/run`);
}
