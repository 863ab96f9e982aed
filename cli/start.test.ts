import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { DEFECTIVE } from '../test/support/app.ts';
import { newPlace } from '../test/support/place.ts';
import { launch } from '../test/support/server.ts';

let place;
let servers;
beforeEach(async () => {
  place = await newPlace({ embedded: true });
  servers = [];
});
afterEach(async () => {
  await Promise.all(servers.map((server) => server.stop('SIGKILL')));
  await place.remove();
});

const start = (settings) => servers[servers.push(launch(place, settings)) - 1];

async function expectRefusal(settings, advice) {
  const server = start(settings);
  expect(await server.exited).toBe(1);
  expect(server.output).toMatch(advice);
  expect(server.output).not.toMatch(/\n\s+at |hunter2/);
}

async function listen(handler) {
  const server = createServer(handler);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

test('a wrong setting in a .env saved on Windows is named', async () => {
  await writeFile(join(place.folder, '.env'), '\ufeffTOP_K=many\r\n');
  await expectRefusal({}, /TOP_K must be a whole number/);
});

test('a busy port', async () => {
  const port = await listen();
  await expectRefusal({ PORT: String(port) }, new RegExp(`Port ${port} is already in use.*PORT=`));
});

test('an unreachable database', async () => {
  const port = await listen();
  await expectRefusal(
    { DATABASE_URL: `postgres://me:hunter2@127.0.0.1:${port}/shop` },
    /Cannot use the database at 127.0.0.1:\d+\/shop.*DATABASE_URL/,
  );
});

test('a model that does not download whole is not kept', async () => {
  const port = await listen((_request, response) => response.end('{}'));
  const MODEL_CACHE_DIR = join(place.folder, 'models');
  await expectRefusal(
    { MODEL_CACHE_DIR, HF_ENDPOINT: `http://127.0.0.1:${port}` },
    /Could not download the model .*checksum[^]*MODEL_CACHE_DIR/,
  );
  expect(
    (await readdir(MODEL_CACHE_DIR, { recursive: true })).filter((name) => name.includes('model_quantized')),
  ).toEqual([]);
});

test('a first start that is killed recovers, keeps a second process out, and keeps its data and token', async () => {
  const { DATA_DIR } = place.settings;
  const whileCreating = start();
  await vi.waitFor(() => expect(existsSync(join(DATA_DIR, 'postgres.new'))).toBe(true), {
    timeout: 60_000,
    interval: 10,
  });
  await whileCreating.stop('SIGKILL');
  const whileLoading = start();
  await whileLoading.printed(/Reading the knowledge base/);
  await whileLoading.stop('SIGKILL');

  const server = start();
  const url = await server.ready();
  const token = (await readFile(join(DATA_DIR, 'admin-token'), 'utf8')).trim();
  expect(server.output).toContain(token);
  expect(server.output).toMatch(/Documents +4/);
  const reply = await (
    await fetch(`${url}/api/support/chat`, { method: 'POST', body: JSON.stringify({ question: DEFECTIVE }) })
  ).json();
  expect(reply.answer).toContain('60 days');
  await expectRefusal({}, /Another Footnote process is using .*DATA_DIR/);
  expect(await server.stop()).toBe(0);

  const again = await start().ready();
  const stored = await fetch(`${again}/api/conversations/${reply.conversationId}`, {
    headers: { Authorization: `Bearer ${token}` },
  });
  expect((await stored.json()).messages).toHaveLength(2);
});
