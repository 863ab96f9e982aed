import { execFile } from 'node:child_process';
import dns from 'node:dns';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { request } from 'undici';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { serveSite } from '../../test/support/site.ts';
import { guardedAgent } from './address-guard.ts';
import { PACKAGE_ROOT } from './config/paths.ts';
import { proxyFor } from './proxy.ts';

const NAMES = ['HTTP_PROXY', 'HTTPS_PROXY', 'NO_PROXY'].flatMap((name) => [name, name.toLowerCase()]);
let [server, proxy, seen] = [];

/** Like Squid, it wants a password and whole addresses. It answers by itself, and opens no tunnel. */
beforeEach(async () => {
  for (const name of NAMES) vi.stubEnv(name, undefined);
  seen = [];
  server = createServer(({ url, headers }, response) => {
    seen.push(url);
    response.statusCode =
      headers['proxy-authorization'] !== `Basic ${btoa('me:p@ss')}` ? 407 : URL.canParse(url) ? 200 : 400;
    response.end('by proxy');
  }).on('connect', ({ url }, socket) => {
    seen.push(`CONNECT ${url}`);
    socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  proxy = `me:p%40ss@127.0.0.1:${server.address().port}`;
});
afterEach(() => {
  server.close().closeAllConnections();
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test('NO_PROXY takes names, ports and ranges, and loopback is always direct', () => {
  vi.stubEnv('https_proxy', proxy);
  vi.stubEnv('NO_PROXY', 'a.test, .b.test,*.c.test,d.test:8443,10.0.0.0/8,[fd00::1]');
  const isProxied = (host) => proxyFor(new URL(`https://${host}`)) !== undefined;
  const direct = [
    'a.test',
    'x.a.test',
    'b.test',
    'x.c.test',
    'd.test:8443',
    '10.1.2.3',
    '[fd00::1]',
    'localhost:1',
    '127.0.0.2',
    '[::1]',
  ];
  expect(direct.filter(isProxied)).toEqual([]);
  expect(['aa.test', 'd.test', '192.0.2.1'].every(isProxied)).toBe(true);
  expect(proxyFor(new URL('http://aa.test'))).toBeUndefined();
  vi.stubEnv('https_proxy', 'ftp://me:secret@proxy.test');
  expect(() => isProxied('aa.test')).toThrow(/^HTTPS_PROXY must look like [^@]*$/);
});

test('guarded requests go through the proxy, unless the name is private here', async () => {
  for (const name of ['HTTP_PROXY', 'HTTPS_PROXY']) vi.stubEnv(name, `http://${proxy}`);
  vi.spyOn(dns.promises, 'lookup').mockImplementation(async (host) =>
    host === 'help.test' ? Promise.reject(new Error('ENOTFOUND')) : [{ address: '127.0.0.1', family: 4 }],
  );
  const own = await serveSite({ '/': 'direct' });
  const dispatcher = guardedAgent(['allowed.test']);
  onTestFinished(() =>
    dispatcher
      .destroy()
      .then(own.close)
      .then(() => {}),
  );
  const get = async (url) => (await request(url, { dispatcher })).body.text();

  expect([await get('http://help.test/a'), await get('http://allowed.test/')]).toEqual(['by proxy', 'by proxy']);
  await expect(get('https://help.test/')).rejects.toThrow('403');
  for (const url of ['http://inside.test/', 'https://inside.test/', own.url])
    await expect(get(url)).rejects.toMatchObject({ code: 'forbidden' });
  expect([seen, own.connections]).toEqual([['http://help.test/a', 'http://allowed.test/', 'CONNECT help.test:443'], 0]);
});

test('a proxy in .env serves a command and the processes that it starts', async () => {
  const cwd = mkdtempSync(join(tmpdir(), 'footnote-proxy-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, '.env'), `https_proxy=${proxy}`);
  // Runs as the command ends, which it does at once for want of arguments.
  const probe = `import { spawnSync } from 'node:child_process';
    const exit = process.exit;
    process.exit = async () => {
      await fetch('https://models.test/').catch(() => {});
      spawnSync(process.execPath, ['-e', "fetch('https://child.test/').catch(() => {})"]);
      exit(0);
    };`;
  writeFileSync(join(cwd, 'probe.mjs'), probe);
  await promisify(execFile)(process.execPath, ['--import=./probe.mjs', join(PACKAGE_ROOT, 'cli/main.ts'), 'restore'], {
    cwd,
  });
  expect([...new Set(seen)]).toEqual(['CONNECT models.test:443', 'CONNECT child.test:443']);
});
