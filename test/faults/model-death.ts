import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { bodyOf, until } from './client.ts';
import { newLedger } from './ledger.ts';
import { QUESTION } from './mock.ts';
import { newSite } from './site.ts';

/** The server's own children that run the local models. */
function modelProcessesOf({ pid }) {
  const rows = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' }).split('\n');
  return rows
    .filter((row) => row.includes('models/local/process'))
    .map((row) => row.trim().split(/\s+/, 2).map(Number))
    .flatMap(([child, parent]) => (parent === pid ? [child] : []));
}

export async function modelDeath(run) {
  const site = await newSite(run);
  await site.start();
  const [{ client }, ledger] = [site, newLedger()];
  const children = modelProcessesOf(site.web);
  assert.ok(children.length > 0, 'The server has no model process.');

  // Frozen first, so that the work is sure to be waiting on them when they die.
  for (const child of children) process.kill(child, 'SIGSTOP');
  let stream;
  try {
    const { jobId } = bodyOf(await ledger.put(client, 'async'));
    stream = await client.stream(QUESTION);
    await until('the job runs', async () => (await client.get(`/api/jobs/${jobId}`)).state === 'running');
  } finally {
    for (const child of children) process.kill(child, 'SIGKILL');
  }
  const { event, code, answer } = await stream.ending();
  assert.match(event === 'done' ? answer : code, /60 days|^unavailable$/);

  assert.match(bodyOf(await ledger.ask(client, QUESTION)).answer, /60 days/);
  await ledger.settle(client);
  return `the answer under way ended in ${code ?? 'an answer'}, the next was right, and the upload finished`;
}
