import { parseArgs } from 'node:util';
import { type Diagnosis, diagnosisSchema, type CheckResult } from '../lib/runtime/doctor/check-result.ts';
import { diagnoseInstall } from '../lib/runtime/doctor/stand-alone.ts';
import { parseConfig } from '../lib/runtime/parse-config.ts';
import { showProgress } from './progress.ts';
import { findServer } from './running-server.ts';
import { oneLine, printableJson } from './terminal.ts';

const MARKS: Record<CheckResult['status'], string> = { ok: 'ok', warning: 'WARN', failure: 'FAIL', skipped: 'skip' };

export async function run(args: string[]): Promise<void> {
  const { json, url } = parseArgs({ args, options: { json: { type: 'boolean' }, url: { type: 'string' } } }).values;
  const config = parseConfig(process.env);
  // A real Postgres can be checked beside its server, even one that does not answer.
  const server = url === undefined && config.DATABASE_URL ? undefined : await findServer(config, url, showProgress());
  const diagnosis = server
    ? diagnosisSchema.parse(await server.json('GET', '/api/doctor'))
    : await diagnoseInstall(config);
  console.log(json ? printableJson(diagnosis) : describe(diagnosis));
  if (!diagnosis.ok) process.exitCode = 1;
}

function describe({ findings }: Diagnosis): string {
  const count = (wanted: CheckResult['status']): number => findings.filter(({ status }) => status === wanted).length;
  const lines = findings.map(
    ({ area, check, status, message }) =>
      `${MARKS[status].padEnd(5)} ${area.padEnd(9)} ${check.padEnd(11)} ${oneLine(message)}`,
  );
  return [...lines, '', `Failures: ${count('failure')}. Warnings: ${count('warning')}.`].join('\n');
}
