import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { html, links, serveSite } from '../../../test/support/site.ts';
import { surveyPage } from '../readers/html/shell.ts';
import { readDocument } from '../readers/read.ts';
import { discoverSite } from './discover.ts';
import { Fetcher } from './fetcher.ts';
import { Renderer } from './render.ts';
import { matches } from './scope.ts';
import { walk } from './walk.ts';

async function serve(pages) {
  const site = await serveSite(pages);
  onTestFinished(site.close);
  return site;
}

/** The real walk over a real server, without the pause, the parser's process or the database. */
async function walked(site, { start = '/', maxPages = 200, allowed = [], settings, ...scope } = {}) {
  const ALLOWED_PRIVATE_HOSTS = [site.host, ...allowed];
  const fetcher = Object.assign(new Fetcher(ALLOWED_PRIVATE_HOSTS), { pauseMs: 0 });
  const { CHROME_PATH } = process.env;
  const renderer = new Renderer({ ALLOWED_PRIVATE_HOSTS, RENDER_PAGES: true, CHROME_PATH, ...settings }, site.url);
  const parser = { call: (_, file) => surveyPage(readDocument(file)) };
  const pathOf = (url) => url.slice(site.url.length);
  const texts = {};
  const take = async ({ url, content }) =>
    (texts[pathOf(url)] = (await readDocument({ name: url, ...content })).blocks.map(({ text }) => text).join(' '));
  try {
    const map = await discoverSite(fetcher, site.url + start, { isInScope: () => true, maxPages });
    const plan = { scope, maxPages, known: new Set(), stored: async () => undefined, take };
    const { leftOut, ...result } = await walk({ map, fetcher, renderer, parser }, plan);
    const reasons = Object.fromEntries([...leftOut].map(([url, reason]) => [pathOf(url), reason]));
    return { ...result, texts, reasons, taken: Object.keys(texts).sort() };
  } finally {
    await Promise.all([fetcher.close(), renderer.close()]);
  }
}

const page = (path, more = '', head = '', lang = 'en') =>
  html(`Page ${path}`, `${more}<p>It says something.</p>`, head, lang);
const menu = (...paths) => `<!doctype html><html lang="en">${links(...paths)}`;
const pagesAt = (paths) => Object.fromEntries(paths.map((path) => [path, page(path)]));
const xml = (root, urls) => `<${root}>${urls.map((url) => `<x><loc>${url}</loc></x>`).join('')}</${root}>`;
const canonical = (path) => `<link rel="canonical" href="${path}">`;
const NOTICE = '<div class="alert">This is documentation for Sync 1, which is no longer actively maintained.</div>';

describe('scope', () => {
  test.each([
    ['/help', '/help/a', '/helpful'],
    ['/blog/*', '/blog', '/blogs'],
    ['*.pdf', '/a/b.PDF?x=1', '/a/pdf'],
    ['drafts', '/a/drafts/b', '/a/overdrafts'],
    ['/docs/*/print', '/docs/a/b/print', '/docs/print'],
    ['?print=1', '/a?print=1', '/a?print=12'],
    ['https://shop.example/café', '/caf%C3%A9/menu', '/cafe'],
  ])('%s covers %s and not %s', (pattern, ...paths) => {
    expect(paths.map((path) => matches(`https://shop.example${path}`, pattern))).toEqual([true, false]);
  });

  test('a path and patterns decide what is fetched', async () => {
    const paths = ['/help', '/help/a', '/help/drafts/b', '/legal/terms', '/shop'];
    const site = await serve({ ...pagesAt(paths), '/': page('/', links(...paths.slice(1))) });
    expect(await walked(site, { path: '/help', include: ['/legal/*'], exclude: ['drafts'] })).toMatchObject({
      taken: ['/help', '/help/a', '/legal/terms'],
      reasons: { '/': 'outside', '/shop': 'outside', '/help/drafts/b': 'excluded' },
    });
    expect(site.requests.join()).not.toMatch(/shop|drafts/);
  });

  test('patterns alone reach their pages through others', async () => {
    const site = await serve({
      '/': menu('/topics'),
      '/topics': page('/topics', links('/articles/a')),
      ...pagesAt(['/articles/a']),
    });
    expect((await walked(site, { include: ['/articles/*'] })).taken).toEqual(['/articles/a']);
  });
});

describe('versions', () => {
  test.each([
    ['/docs/limits', '/docs/1.0/limits /docs/1.0/fax'],
    ['/docs/1.10/limits', '/docs/1.9/limits /docs/1.9/fax /docs/2.0-beta/limits /docs/next/limits'],
    ['/v3/limits.html /pricing', '/v2/limits.html /2.x/limits.html /version-1/limits.html'],
    ['/en/stable/limits/', '/en/latest/limits/ /en/4.2/limits/ /fr/4.1/limits/'],
    ['/api/2025-01/limits', '/api/2024-10/limits /api/2024-10/fax'],
    ['/docs/current/limits', '/docs/15/limits /docs/9.6/limits'],
    ['/limits?version=3', '/limits?version=2 /fax?version=2'],
    ['/docs/limits', '/docs-v1/limits'],
    ['/docs/2.0/ /docs/2.0/quotas', '/docs/1.0/ /docs/1.0/limits'],
    ['/app/2.0/setup /api/1.0/setup', '/app/1.0/setup'],
    ['/changelog /changelog/1.2 /changelog/1.3 /versions /versions/1.2 /versions/1.3', ''],
    ['/blog/2023 /blog/2024 /blog/2023/review /blog/2024/review /2023/01/ /2024/01/ /2023/01/a /2024/01/b', ''],
    ['/articles/12/print /articles/13/print /page/2 /page/3 /watch?v=1 /watch?v=2 /lamp-v2/manual /lamp-v3/manual', ''],
    ['/docs/faq /docs/2.0/faq /docs/2.0/a /docs/2.0/b /docs/2.0/c /docs/2.0/d /docs/2.0/e', ''],
  ])('reads %s and not %s, in either order, by links or sitemap', async (...lists) => {
    const [current, old] = lists.map((list) => list.split(' ').filter(Boolean));
    const site = await serve(pagesAt([...current, ...old]));
    for (const paths of [
      [...old, ...current],
      [...current, ...old],
    ]) {
      site.pages['/'] = menu(...paths);
      site.pages['/sitemap.xml'] = xml(
        'urlset',
        paths.map((path) => site.url + path),
      );
      for (const start of ['/', '/sitemap.xml']) {
        const { taken, reasons } = await walked(site, { start, maxPages: current.length });
        expect(taken).toEqual(current.toSorted());
        expect(old.map((path) => reasons[path])).toEqual(old.map(() => 'old_version'));
      }
    }
  });

  test('an old page is not taken when the current one is found later, or is down, but is when that does not exist', async () => {
    const site = await serve({
      '/': menu('/1.0/a'),
      '/1.0/a': page('a', links('/b')),
      '/b': menu('/2.0/a'),
      '/2.0/a': page('a'),
    });
    expect((await walked(site)).taken).toEqual(['/2.0/a']);
    site.pages['/2.0/a'] = 500;
    expect((await walked(site)).taken).toEqual([]);
    Object.assign(site.pages, { '/': menu('/1.0/a', '/2.0/a', '/a'), '/2.0/a': 404, '/a': { redirect: '/1.0/a' } });
    expect((await walked(site)).taken).toEqual(['/1.0/a']);
    site.pages['/a'] = page('Moved', '', '<meta http-equiv="refresh" content="0; url=/1.0/a">');
    expect((await walked(site)).taken).toEqual(['/1.0/a']);
  });

  test('the start address chooses a version, and a pattern brings one back only by naming it', async () => {
    const paths = ['/docs/1.0/a', '/docs/2.0/a', '/docs/a', '/docs/new'];
    const site = await serve({ ...pagesAt(paths), '/': menu(...paths), '/docs/1.0/': menu(...paths) });
    expect((await walked(site, { start: '/docs/1.0/' })).taken).toEqual(['/docs/1.0/a']);
    expect((await walked(site, { include: ['/docs/*'] })).taken).toEqual(['/docs/a', '/docs/new']);
    expect((await walked(site, { path: '/', include: ['/docs/1.0/*'] })).taken).toEqual([
      '/docs/1.0/a',
      '/docs/a',
      '/docs/new',
    ]);
  });

  test('notices and canonical links count, but not hidden or careless ones, nor news of a product', async () => {
    const pages = {
      '/sdk/a': page('a', '<div class="banner">This is unreleased documentation.</div>'),
      '/sdk/2.0/a': page('a'),
      '/attic/a': page('a', NOTICE),
      '/guide/1/a': page('a', NOTICE),
      '/guide/1/b': page('b'),
      '/manual/3/a': page('a', '', canonical('/manual/a')),
      '/api/v2/a': page('a', `<div hidden>${NOTICE}</div>`, canonical('/')),
      '/?p=1': page('p', '', canonical('/')),
      '/classic': page('c', '<div class="alert">Version 1 of the app is no longer maintained.</div>', canonical('/')),
    };
    const site = await serve({ ...pages, '/manual/a': page('a'), '/': page('/', links(...Object.keys(pages))) });
    expect((await walked(site)).taken).toEqual(['/', '/?p=1', '/api/v2/a', '/classic', '/manual/a', '/sdk/2.0/a']);
  });
});

test('translations are read last, however they are marked', async () => {
  const translations = ['/fr/a', '/a?lang=de', '/retours', '/devoluciones'];
  const site = await serve({
    ...pagesAt([...translations, '/en-gb/a', '/b']),
    '/': page(
      '/',
      links(...translations, '/en-gb/a', '/a'),
      '<link rel="alternate" hreflang="fr" href="/retours">',
      'en-US',
    ),
    '/devoluciones': page('d', '', '', 'es'),
    '/a': page('a', links('/b')),
  });
  expect(await walked(site, { maxPages: 3 })).toMatchObject({ taken: ['/', '/a', '/b'], reachedLimit: true });
  expect((await walked(site, { maxPages: 4 })).taken).toContain('/en-gb/a');
  expect((await walked(site)).taken).toHaveLength(8);
  site.pages['/sitemap.xml'] = xml('urlset', [`${site.url}/fr/a`, `${site.url}/b`]);
  expect((await walked(site, { start: '/sitemap.xml', maxPages: 1 })).taken).toEqual(['/b']);
});

describe('manners', () => {
  test.each([
    [429, () => '1'],
    [503, () => new Date(Date.now() + 1900).toUTCString()],
  ])('a %i is tried again once its Retry-After has passed', async (status, after) => {
    let opensAt;
    const limited = () =>
      Date.now() < (opensAt ??= Date.now() + 900) ? { status, headers: { 'Retry-After': after() } } : page('a');
    const site = await serve({ '/': menu('/a'), '/a': limited });
    expect(await walked(site)).toMatchObject({ taken: ['/a'], failures: [] });
    expect(site.requests.filter((request) => request.endsWith('/a'))).toEqual([`${status} /a`, '200 /a']);
  });

  test('a long Retry-After ends the crawl, and an endless one the page', async () => {
    const site = await serve({
      '/': menu('/a', '/b'),
      '/a': { status: 429, headers: { 'Retry-After': '3600' } },
      '/b': page('b'),
    });
    await expect(walked(site)).rejects.toThrow('wait 60 minutes');
    site.pages['/a'].headers['Retry-After'] = '0';
    expect(await walked(site)).toMatchObject({ taken: ['/b'], failures: [{ url: `${site.url}/a` }] });
  });

  test('every sitemap of a large index is read, and one that is down is reported', async () => {
    const site = await serve({});
    const names = Array.from({ length: 120 }, (_, index) => `/s${index}`);
    for (const name of names)
      Object.assign(site.pages, pagesAt([name]), { [`${name}.xml`]: xml('urlset', [site.url + name]) });
    site.pages['/s7.xml'] = 503;
    site.pages['/inner.xml'] = xml(
      'sitemapindex',
      [...names, '/index'].map((name) => `${site.url}${name}.xml`),
    );
    site.pages['/index.xml'] = xml('sitemapindex', [`${site.url}/inner.xml`]);
    const { taken, failures } = await walked(site, { start: '/index.xml' });
    expect([taken.length, failures]).toEqual([
      119,
      [{ url: `${site.url}/s7.xml`, error: expect.stringContaining('503') }],
    ]);
  });

  test('robots.txt is followed to another host, and rules for other bots are not ours', async () => {
    const other = await serve({
      '/rules': { body: gzipSync('User-agent: *\nDisallow: /secret'), headers: { 'Content-Encoding': 'gzip' } },
    });
    const tagged = (tag) => ({ body: page('x', links('/behind')), headers: { 'X-Robots-Tag': tag } });
    const pages = {
      '/secret': page('s'),
      '/theirs': tagged('googlebot: noindex, noarchive'),
      '/ours': tagged('otherbot: all, FootnoteBot: noindex'),
      '/second-header': tagged(['otherbot: nofollow', 'noindex']),
      '/none': { ...tagged('max-snippet: 20, none'), body: page('x', links('/never')) },
      '/previews': tagged('max-image-preview: none'),
      '/meta-theirs': page('x', '', '<meta name="googlebot" content="noindex">'),
      '/meta-ours': page('x', '', '<meta name="FootnoteBot" content="none">'),
    };
    const site = await serve({
      ...pages,
      '/robots.txt': { redirect: `${other.url}/rules` },
      '/': menu(...Object.keys(pages)),
    });
    expect((await walked(site, { allowed: [other.host] })).taken).toEqual(['/meta-theirs', '/previews', '/theirs']);
    expect(site.requests.join()).not.toMatch(/secret|never/);
  });
});

describe('pages drawn by scripts', () => {
  const shell = (script) =>
    `<!doctype html>${links('/plain')}<div id="root">Loading…</div><script type="module">${script}</script>`;

  test('with no browser, staff are told, and the links are still followed', async () => {
    const site = await serve({ '/': shell(''), '/plain': page('plain') });
    for (const [settings, advice] of [
      [{ CHROME_PATH: '/no/such/browser' }, /JavaScript.*Install Chromium/],
      [{ RENDER_PAGES: false }, /RENDER_PAGES/],
    ])
      expect(await walked(site, { settings })).toMatchObject({
        taken: ['/plain'],
        failures: [{ error: expect.stringMatching(advice) }],
      });
  });

  test('are read with their data and links, and reach no server that the guard refuses', async () => {
    const closed = await serve({ '/x': 'secret' });
    const udp = createSocket('udp4').on('message', () => closed.connections++);
    await once(udp.bind(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void udp.close());
    const socket = `new WebSocket('ws://${closed.host}/x')`;
    const site = await serve({
      '/': shell(`
        const tries = [() => fetch('${closed.url}/x'), () => fetch('/away'), () => import('${closed.url}/x.js'), () => ${socket},
          () => new Worker(URL.createObjectURL(new Blob(["${socket}; fetch('${closed.url}/x')"]))),
          () => navigator.sendBeacon('${closed.url}/x'), () => new EventSource('${closed.url}/x'), () => open('${closed.url}/x'),
          () => new RTCPeerConnection({ iceServers: [{ urls: 'stun:127.0.0.1:${udp.address().port}' }] }).createDataChannel('x'),
          () => document.body.insertAdjacentHTML('beforeend', '<link rel=preconnect href="${closed.url}"><iframe src="${closed.url}/x"></iframe><img src="/logo">')];
        await Promise.allSettled(tries.map(async (attempt) => attempt()));
        const text = await (await fetch('/moved', { method: 'POST', body: '{}' })).text();
        root.innerHTML = '<p>' + text + (location.hash || ' <a href="#/gifts">Gifts</a> <a href="/sent">On</a> <a href="/down">Down</a>') + '</p>';`),
      '/away': { redirect: `${closed.url}/x` },
      '/moved': { status: 307, redirect: '/data' },
      '/data': ({ method }) => (method === 'POST' ? 'Returns take 21 days, café too.' : 405),
      '/sent': shell(`location.href = '${closed.url}/x'`),
      '/down': shell(`await fetch('/failing'); root.innerHTML = '<p>We have no articles at this time.</p>'`),
      '/failing': 503,
    });
    const { texts, failures, reasons } = await walked(site);
    expect(texts).toEqual({
      '/': expect.stringContaining('21 days, café'),
      '/#/gifts': expect.stringContaining('#/gifts'),
    });
    expect([reasons['/sent'], failures]).toEqual([
      'duplicate',
      [{ url: `${site.url}/down`, error: expect.stringContaining('503') }],
    ]);
    expect([closed.connections, site.requests.includes('301 /away'), site.requests.includes('404 /logo')]).toEqual([
      0,
      true,
      false,
    ]);
  });
});
