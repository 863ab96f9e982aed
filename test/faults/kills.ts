import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { inTime } from './client.ts';
import { assertCopySound, assertSound, brokenRules, withDatabase } from './invariants.ts';
import { newLedger } from './ledger.ts';
import { QUESTION } from './mock.ts';
import { seeded } from './random.ts';
import { newSite } from './site.ts';

const QUESTIONS = [QUESTION, 'How long does a refund take?', 'How much does shipping cost?', 'Do you sell boats?'];
const DURING_START = 0.2;
/** A kill comes a random pause after one of the first so many replies. */
const REPLIES = 10;
const PAUSE_MS = 400;
const MAX_REQUESTS = 40;
/** A job that three kills in a row cut off, and an upload that a later text overtook. */
const VISIBLE_FAILURES = /^internal: The job was cut off|^conflict: A newer version/;

export async function kills(run) {
  const { kills: count, seed } = run.options;
  const random = seeded(seed);
  const site = await newSite(run);
  const ledger = newLedger();
  const tally = { web: 0, worker: 0, starting: 0 };

  async function kill(role) {
    // The children share the process's output, which closes only when the last of them has gone.
    const status = await inTime(`the end of the ${role} process and its children`, site[role].stop('SIGKILL'));
    assert.equal(status, null, `The ${role} process had already stopped.`);
    tally[role]++;
  }

  /** How long a start takes here, learnt from the last. The first kill lands while the database is being made. */
  let startMs = 3000;
  async function start(roles) {
    const began = Date.now();
    await site.start(roles);
    startMs = Date.now() - began;
    await ledger.check(site.client);
  }

  const loads = [];
  let down = site.roles;
  for (let round = 0; round < count; round++) {
    const [isDuringStart, role] = [round === 0 || random.fraction() < DURING_START, random.pick(site.roles)];
    const [moment, replies] = [random.fraction(), 1 + random.below(REPLIES)];
    if (isDuringStart) {
      site.launch(down[0]);
      await setTimeout(moment * startMs);
      await kill(down[0]);
      tally.starting++;
    } else {
      await start(down);
      // An upload that waits for its job outlives a worker.
      const load = startLoad(site.client, ledger, `${seed} ${round}`, replies);
      loads.push(load.finished);
      await Promise.race([load.reached, load.finished]);
      await setTimeout(moment * PAUSE_MS);
      load.stop();
      await kill(role);
      down = [role];
      if (role === 'web') await Promise.all(loads);
    }
    if (run.database === 'embedded') await assertCopySound(site.settings);
    else if (site.client) await assertSound(site.settings);
    if ((round + 1) % 10 === 0) run.progress(`${round + 1} of ${count}`);
  }

  await start(down);
  await Promise.all(loads);
  const jobs = await ledger.settle(site.client, VISIBLE_FAILURES);
  const sample = (await site.client.list('documents')).filter(({ origin }) => origin === 'folder');
  assert.deepEqual(
    sample.map(({ state, revision }) => [state, revision]),
    Array(4).fill(['live', 1]),
  );
  await catchPlantedDamage(site, ledger);

  const failed = jobs.filter(({ state }) => state === 'failed');
  const { documents, deletions, answers, unanswered } = ledger.counts;
  return (
    `${count} kills (${tally.starting} during start-up, ${tally.worker} of the worker); acknowledged ${documents} versions, ` +
    `${deletions} deletions and ${answers} answers; ${unanswered} requests cut off; ${jobs.length} jobs, ` +
    `${jobs.filter(({ attempts }) => attempts > 1).length} resumed, ${failed.filter(({ code }) => code === 'conflict').length} overtaken by a newer version, ${failed.filter(({ code }) => code !== 'conflict').length} cut off three times`
  );
}

/** Two writers, who never have two requests open for one document, and a customer. `reached` resolves at the given reply. */
function startLoad(client, ledger, seed, replies) {
  const reached = Promise.withResolvers();
  let stopped = false;
  async function repeat(name, step) {
    const random = seeded(`${seed} ${name}`);
    for (let sent = 0; sent < MAX_REQUESTS && !stopped; sent++) {
      const { status, body } = await step(random);
      const isExpected = status === 0 ? stopped : status < 300 || VISIBLE_FAILURES.test(`${body.code}: ${body.error}`);
      assert.ok(isExpected, `A ${name} got ${status}: ${JSON.stringify(body)}`);
      if (--replies === 0) reached.resolve();
    }
  }
  async function write(random) {
    const free = ledger.documents.filter(({ inUse, deletion }) => !inUse && !deletion);
    const deletable = free.filter(({ stored, mayBeQueued }) => stored && !mayBeQueued);
    const [choice, how] = [random.fraction(), random.pick(['upload', 'async', 'text'])];
    const doomed = choice < 0.15 && random.pick(deletable);
    const document = doomed || (choice < 0.65 && random.pick(free.slice(-6))) || ledger.newDocument();
    document.inUse = true;
    const reply = await (doomed ? ledger.remove(client, document) : ledger.put(client, how, document));
    document.inUse = false;
    return reply;
  }
  let conversationId;
  async function chat(random) {
    const reply = await ledger.ask(
      client,
      random.pick(QUESTIONS),
      random.fraction() < 0.5 ? conversationId : undefined,
    );
    conversationId = reply.body?.conversationId;
    return reply;
  }
  const finished = Promise.all([repeat('writer', write), repeat('second writer', write), repeat('chat', chat)]);
  finished.catch(() => {});
  return { reached: reached.promise, finished, stop: () => (stopped = true) };
}

/** Checks the stored state a last time, then shows that the checks can fail. */
async function catchPlantedDamage(site, ledger) {
  const victim = ledger.newDocument();
  await ledger.put(site.client, 'text', victim);
  const isEmbedded = !site.settings.DATABASE_URL;
  if (isEmbedded) await site.stop();
  await withDatabase(site.settings, async (database) => {
    assert.deepEqual(await brokenRules(database), []);
    await database.query(`delete from chunks where text like '%d${victim.number}v1s3%'`);
    await database.query("update terms set text_count = text_count + 1 where term = 'crate'");
    assert.deepEqual(await brokenRules(database), [
      'a revision lacks chunks',
      'the term counts disagree with the texts',
    ]);
  });
  if (isEmbedded) await site.start();
  await assert.rejects(ledger.check(site.client), new RegExp(`${victim.source} is not whole`));
}
