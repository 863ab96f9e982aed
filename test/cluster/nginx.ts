import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../lib/platform/config/paths.ts';
import { clientOf, until } from '../faults/client.ts';

export const hasNginx = () => spawnSync('nginx', ['-v']).status === 0;

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Runs an nginx of its own on loopback, with the shipped example and nothing changed but its addresses. */
export async function startNginx(run, upstreams) {
  const [folder, port] = [await run.newFolder(), await freePort()];
  const addresses = {
    'listen 80;': `listen 127.0.0.1:${port};`,
    '127.0.0.1:3001;': `${new URL(upstreams[0]).host};`,
    '127.0.0.1:3002;': `${new URL(upstreams[1]).host};`,
  };
  let example = await readFile(join(PACKAGE_ROOT, 'examples', 'nginx.conf'), 'utf8');
  for (const [shipped, ours] of Object.entries(addresses)) {
    assert.ok(example.includes(shipped), `examples/nginx.conf no longer has "${shipped}".`);
    example = example.replace(shipped, ours);
  }
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((use) => `${use}_temp_path ${use};`);
  const whole = `daemon off; pid nginx.pid; events {} http { access_log off; ${temporary.join(' ')}\n${example}}`;
  await writeFile(join(folder, 'nginx.conf'), whole);

  const nginx = spawn('nginx', ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr']);
  const [log, closed] = [{ output: '' }, once(nginx, 'close')];
  nginx.stderr.on('data', (text) => (log.output += text));
  run.watch('nginx', log);
  run.defer(() => Promise.all([nginx.kill(), closed]));

  const url = `http://127.0.0.1:${port}`;
  await until('nginx answers', async () => {
    assert.equal(nginx.exitCode, null, 'nginx stopped.');
    return (await clientOf(url).send('GET', '/api/health')).status === 200;
  });
  return url;
}
