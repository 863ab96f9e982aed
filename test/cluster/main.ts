import { clientOf, inTime } from '../faults/client.ts';
import { startProvider } from '../faults/mock.ts';
import { finish, prepare, runScenario } from '../faults/runner.ts';
import { newPlace, POSTGRES_URL } from '../support/place.ts';
import { launch } from '../support/server.ts';
import { CHECKS, RATE_LIMIT } from './checks.ts';
import { hasNginx, startNginx } from './nginx.ts';

/** All four start at once on an empty database. They share a data folder and are given no secret. */
async function startCluster(run) {
  const [place, provider] = [await newPlace(), await startProvider(run)];
  run.defer(place.remove);
  const settings = { ...provider.settings, RUN_JOBS: 'off', TRUST_PROXY: 'on', RATE_LIMIT_PER_MINUTE: `${RATE_LIMIT}` };
  const processes = ['start', 'start', 'worker', 'worker'].map((command, n) => {
    const running = launch(place, settings, command);
    run.defer(() => running.stop('SIGKILL'));
    run.watch(`${command} ${n + 1}`, running);
    return running;
  });
  const [webs, workers] = [processes.slice(0, 2), processes.slice(2)];
  const starts = [...webs.map((web) => web.ready()), ...workers.map((worker) => worker.printed(/waiting for jobs/))];
  const urls = (await inTime('the start', Promise.all(starts))).slice(0, 2);
  const tokens = webs.map(({ output }) => /admin token (\S+)/.exec(output)[1]);
  const [one, other, proxy] = [...urls, await startNginx(run, urls)].map((url) =>
    clientOf(url, { Authorization: `Bearer ${tokens[0]}` }),
  );
  return { settings: place.settings, provider, webs, workers, tokens, one, other, proxy };
}

const outcomes = [];
const whole = await runScenario('two web processes and two workers behind nginx', async (run) => {
  if (!POSTGRES_URL) return { skipped: 'TEST_DATABASE_URL is not set' };
  if (!hasNginx()) return { skipped: 'nginx is not installed' };
  await prepare();
  const cluster = await startCluster(run);
  for (const [name, check] of Object.entries(CHECKS)) outcomes.push(await runScenario(name, () => check(cluster)));
  if (outcomes.includes('failed')) throw new Error('A check failed.');
  return `${outcomes.length} checks`;
});
finish('cluster', whole === 'passed' || outcomes.includes('failed') ? outcomes : [whole]);
