import { chmod, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildIfStale } from '../../cli/build.ts';
import { showProgress } from '../../cli/progress.ts';
import { PACKAGE_ROOT } from '../../lib/platform/config/paths.ts';
import { areSkipsAllowed } from '../support/skips.ts';

const LOG_TAIL = 2500;
const cleanUps = new Set();

/** Builds once, rather than in a server that is about to be killed, and tidies up after Ctrl-C. */
export async function prepare() {
  process.env.NEXT_TELEMETRY_DISABLED = '1';
  process.env.NODE_COMPILE_CACHE ??= join(PACKAGE_ROOT, '.cache', 'compiled');
  await buildIfStale(showProgress());
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.once(signal, () => Promise.all([...cleanUps].map((cleanUp) => cleanUp())).then(() => process.exit(1)));
}

/** `work` returns a line to print, or `{skipped}` with the reason. What it defers runs afterwards, last first. */
export async function runScenario(name, work) {
  const [began, deferred, watched] = [Date.now(), [], new Map()];
  async function cleanUp() {
    while (deferred.length > 0) await Promise.try(deferred.pop()).catch(console.error);
  }
  cleanUps.add(cleanUp);
  const run = {
    defer: (step) => void deferred.push(step),
    /** The process's last output is shown if the scenario fails. */
    watch: (role, running) => watched.set(role, running),
    progress: (text) => console.log(`  ${name}: ${text}`),
    /** One that a server running as another user can enter. */
    async newFolder() {
      const folder = await mkdtemp(join(tmpdir(), 'footnote-faults-'));
      run.defer(() => rm(folder, { recursive: true, force: true }));
      await chmod(folder, 0o755);
      return folder;
    },
  };
  try {
    const result = await work(run);
    const seconds = Math.round((Date.now() - began) / 1000);
    console.log(result.skipped ? `SKIPPED ${name}: ${result.skipped}` : `ok ${name} (${seconds} s): ${result}`);
    if (!result.skipped) return 'passed';
    return areSkipsAllowed([name]) ? 'skipped' : 'failed';
  } catch (error) {
    console.log(`FAILED ${name}:`, error);
    for (const [role, { output }] of watched) console.log(`--- ${role}\n${output.slice(-LOG_TAIL)}`);
    return 'failed';
  } finally {
    await cleanUp();
    cleanUps.delete(cleanUp);
  }
}

export function finish(name, outcomes) {
  const count = (wanted) => outcomes.filter((outcome) => outcome === wanted).length;
  const line = `${name}: ${count('passed')} passed, ${count('failed')} failed, ${count('skipped')} skipped\n`;
  process.stdout.write(line, () => process.exit(count('failed') > 0 ? 1 : 0));
}
