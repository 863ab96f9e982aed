import { existsSync, readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { FootnoteError, isFootnoteError } from '../lib/common/errors.ts';
import manifest from '../package.json' with { type: 'json' };
import { COMMANDS, helpOf, overview } from './commands.ts';
import { printable } from './terminal.ts';

const HELP = ['--help', '-h'];
const LOG_DRAIN_MS = 2000;

async function loadEnvFile(): Promise<void> {
  if (!existsSync('.env')) return;
  // Decoded like any document, because Windows editors add a byte-order mark or save UTF-16.
  const { decodeText } = await import('../lib/knowledge/readers/decode.ts');
  const fromFile = parseEnv(decodeText(readFileSync('.env')).text);
  for (const [setting, value] of Object.entries(fromFile)) process.env[setting] ??= value;
}

const isUsageError = (error: unknown): error is TypeError =>
  error instanceof TypeError && 'code' in error && String(error.code).startsWith('ERR_PARSE_ARGS');

async function main([name = 'help', ...args]: string[]): Promise<void> {
  if (name === '--version' || name === '-v') return console.log(manifest.version);
  if (name === 'help' || HELP.includes(name)) return args[0] ? main([args[0], '--help']) : console.log(overview());
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!command) throw new FootnoteError('setup', `There is no command “${name}”.\n\n${overview()}`);
  const options = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  if (options.some((option) => HELP.includes(option))) return console.log(helpOf(name, command));
  if (!command.usage && args.length > 0)
    throw new FootnoteError('setup', `footnote ${name} takes no arguments.\n\n${helpOf(name, command)}`);

  await loadEnvFile();
  // Loaded only when needed, so that commands start quickly.
  if (Object.keys(process.env).some((setting) => /^https?_proxy$/i.test(setting)))
    (await import('../lib/platform/proxy.ts')).installProxy();
  await (await command.load()).run(args).catch((error) => {
    throw isUsageError(error) ? new FootnoteError('setup', `${error.message}\n\n${helpOf(name, command)}`) : error;
  });
}

Object.assign(process.env, { NEXT_TELEMETRY_DISABLED: '1', NODE_ENV: 'production' });
Object.assign(globalThis, { AI_SDK_LOG_WARNINGS: false });
process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await main(process.argv.slice(2));
} catch (error) {
  console.error(isFootnoteError(error) ? `\n${printable(error.message)}` : error);
  process.exitCode = 1;
}
// Waits for piped output to drain, which exiting at once would cut short.
process.stdout.write('', () => {
  process.stderr.write('', () => process.exit());
  // A log reader that has stalled must not hold up the exit.
  setTimeout(() => process.exit(), LOG_DRAIN_MS);
});
