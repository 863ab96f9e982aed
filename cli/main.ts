import { existsSync, readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { decodeText } from '../lib/ingest/readers/decode.ts';
import { FootnoteError, isFootnoteError } from '../lib/errors.ts';

type Command = { run(args: string[]): Promise<void> };

const COMMANDS = new Map<string, () => Promise<Command>>([
  ['start', () => import('./start.ts')],
  ['worker', () => import('./worker.ts')],
  ['backup', () => import('./backup.ts')],
  ['restore', () => import('./restore.ts')],
  ['doctor', () => import('./doctor.ts')],
  ['mcp', () => import('./mcp.ts')],
  ['check', () => import('./check.ts')],
  ['build', () => import('./build.ts')],
  ['eval', () => import('./eval.ts')],
]);

async function main([name = '', ...args]: string[]): Promise<void> {
  const load = COMMANDS.get(name);
  if (!load) throw new FootnoteError('setup', `Usage: footnote ${[...COMMANDS.keys()].join(' | ')}`);
  // Decoded like any document, because Windows editors add a byte-order mark or save UTF-16.
  const fromFile = existsSync('.env') ? parseEnv(decodeText(readFileSync('.env')).text) : {};
  for (const [setting, value] of Object.entries(fromFile)) process.env[setting] ??= value;
  await (await load()).run(args);
}

Object.assign(process.env, { NEXT_TELEMETRY_DISABLED: '1', NODE_ENV: 'production' });
Object.assign(globalThis, { AI_SDK_LOG_WARNINGS: false });
process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));

try {
  await main(process.argv.slice(2));
} catch (error) {
  const isUsage = error instanceof TypeError && 'code' in error && String(error.code).startsWith('ERR_PARSE_ARGS');
  console.error(isFootnoteError(error) || isUsage ? `\n${error.message}` : error);
  process.exitCode = 1;
}
// Waits for piped output to drain, which exiting at once would cut short.
process.stdout.write('', () => process.stderr.write('', () => process.exit()));
