import { parseArgs } from 'node:util';
import { POSTGRES_URL } from '../support/place.ts';
import { fullDisk } from './full-disk.ts';
import { kills } from './kills.ts';
import { modelDeath } from './model-death.ts';
import { postgresRestart } from './postgres-restart.ts';
import { finish, prepare, runScenario } from './runner.ts';
import { sigterm } from './sigterm.ts';

const BOTH = ['embedded', 'postgres'];
const SCENARIOS = {
  kills: [kills, BOTH],
  'postgres-restart': [postgresRestart, ['postgres']],
  'full-disk': [fullDisk, BOTH],
  sigterm: [sigterm, BOTH],
  'model-death': [modelDeath, ['embedded']],
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    kills: { type: 'string' },
    seed: { type: 'string' },
    short: { type: 'boolean' },
    database: { type: 'string' },
  },
});
// The short run's seed has its three kills hit a start, the worker and the web process.
const defaults = values.short ? { seed: '18', kills: 3 } : { seed: '1', kills: 50 };
const options = { seed: values.seed ?? defaults.seed, kills: Number(values.kills ?? defaults.kills) };
const names = positionals.length > 0 ? positionals : Object.keys(SCENARIOS);
const databases = values.database ? [values.database] : BOTH;
const isKnown = names.every((name) => Object.hasOwn(SCENARIOS, name)) && databases.every((one) => BOTH.includes(one));
if (!isKnown || !Number.isInteger(options.kills) || options.kills < 1 || options.kills > 1000) {
  const flags = `[--kills 1..1000] [--seed S] [--short] [--database ${BOTH.join('|')}]`;
  console.error(`Usage: npm run faults -- ${flags} [${Object.keys(SCENARIOS).join(' ')}]`);
  process.exit(2);
}

await prepare();
const waiting = names.flatMap((name) =>
  SCENARIOS[name][1].filter((database) => databases.includes(database)).map((database) => ({ name, database })),
);
const outcomes = [];
async function takeTurns() {
  for (let next; (next = waiting.shift());) {
    const { name, database } = next;
    const work = (run) =>
      database === 'postgres' && !POSTGRES_URL
        ? { skipped: 'TEST_DATABASE_URL is not set' }
        : SCENARIOS[name][0]({ ...run, database, options });
    outcomes.push(await runScenario(`${name}, ${database}`, work));
  }
}
// Each spends much of its time waiting, for a heartbeat to lapse or a poll to come round.
await Promise.all([takeTurns(), takeTurns(), takeTurns()]);
finish('faults', outcomes);
