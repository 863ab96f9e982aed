import { gzipSync } from 'node:zlib';
import { afterEach, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { answerTo, rowsOf, searchFor, useFootnote } from '../../../test/support/app.ts';
import { html, links, serveSite } from '../../../test/support/site.ts';
import { waitForJob } from '../../platform/jobs/jobs.ts';
import { startWorker } from '../../runtime/worker.ts';
import { Fetcher } from './fetcher.ts';
import { parseInterval, queueDueCrawls, removeSite, requestCrawl, requestPreview } from './sites.ts';

const context = useFootnote();
const refunds = (days) => html('Refunds', `<p>You can ask for a refund within ${days} days.</p>`);

let site;
let elsewhere;
beforeAll(() => startWorker(context.app));
beforeEach(async () => {
  elsewhere = await serveSite({ '/': html('Other', '<p>Another site.</p>') });
  site = await serveSite({
    '/robots.txt': 'User-agent: *\nDisallow: /private',
    '/': html(
      'Help',
      `<p>Welcome to our help centre.</p>${links('/refunds#top', '/old?utm_source=x', '/private/plans', '/hidden', '/away', '/logo.png', elsewhere.url)}`,
    ),
    '/refunds': refunds(30),
    '/old': { redirect: '/parking' },
    '/away': { redirect: elsewhere.url },
    '/parking': html('Parking', '<p>Parking is free for two hours.</p>'),
    '/hidden': html('Hidden', '<meta name="robots" content="noindex"><p>Not for search.</p>'),
  });
  context.app.config.ALLOWED_PRIVATE_HOSTS = [site.host, elsewhere.host];
});
afterEach(async () => {
  for (const { id } of await rowsOf(context.app, 'select id from sites')) await removeSite(context.app, id);
  site.close();
  elsewhere.close();
});

const crawl = async (options) =>
  waitForJob(context.app, (await requestCrawl(context.app, { url: site.url, ...options })).jobId);
const livePaths = async () =>
  (await searchFor(context.app, 'help', { topK: 50, rerank: false })).map(({ url }) => new URL(url).pathname).sort();

test('reads the site and no other, obeys robots.txt, and cites the page', async () => {
  expect(await crawl()).toMatchObject({ state: 'done', result: { changed: 3, failures: [] } });
  expect(await livePaths()).toEqual(['/', '/parking', '/refunds']);
  expect([site.requests.filter((request) => /private|logo/.test(request)), elsewhere.requests]).toEqual([[], []]);
  expect((await answerTo(context.app, 'How long do I have to ask for a refund?')).sources).toMatchObject([
    { title: 'Refunds', url: `${site.url}/refunds` },
  ]);
});

test('a re-sync asks conditionally, revises what changed and withdraws what is gone', async () => {
  await crawl();
  Object.assign(site.pages, { '/refunds': refunds(14), '/parking': 410 });
  expect((await crawl()).result).toMatchObject({ changed: 1, unchanged: 1, withdrawn: 1 });
  expect(site.requests).toContain('304 /');
  expect(await livePaths()).toEqual(['/', '/refunds']);
  expect(await answerTo(context.app, 'How long do I have to ask for a refund?')).toMatchObject({
    answer: expect.stringContaining('14 days'),
    sources: [{ revision: 2 }],
  });

  site.pages['/refunds'] = refunds(14).replace('<body>', '<body><script>nonce = 7</script>');
  expect((await crawl()).result.changed).toBe(0);
});

test('an outage withdraws nothing', async () => {
  await crawl();
  site.pages['/refunds'] = 503;
  expect((await crawl()).result).toMatchObject({ withdrawn: 0, failures: [{ url: `${site.url}/refunds` }] });
  for (const outage of [503, 404]) {
    site.outage = outage;
    expect(await crawl()).toMatchObject({ state: 'failed', code: 'unreachable' });
  }
  site.close();
  expect(await crawl()).toMatchObject({ state: 'failed', code: 'unreachable' });
  expect(await livePaths()).toHaveLength(3);
});

test('a sitemap index is followed, to the page limit', async () => {
  const locs = (tag, ...urls) => urls.map((url) => `<${tag}><loc>${url}</loc></${tag}>`).join('');
  site.pages['/sitemap.xml'] =
    `<?xml version="1.0"?><sitemapindex>${locs('sitemap', `${site.url}/a.xml.gz`)}</sitemapindex>`;
  site.pages['/a.xml.gz'] = gzipSync(
    `<urlset>${locs('url', elsewhere.url, `${site.url}/parking`, `${site.url}/refunds`, `${site.url}/`)}</urlset>`,
  );
  expect((await crawl({ url: `${site.url}/sitemap.xml`, maxPages: 2 })).result).toMatchObject({
    changed: 2,
    reachedLimit: true,
  });
  expect(await livePaths()).toEqual(['/parking', '/refunds']);
});

test('a preview stores nothing, and narrowing withdraws what falls outside', async () => {
  site.pages['/'] = html('Help', `<p>Welcome to our help centre.</p>${links('/refunds', '/parking')}`);
  const preview = await requestPreview(context.app, { url: site.url, exclude: ['/ref*'] });
  expect((await waitForJob(context.app, preview.jobId)).result).toMatchObject({
    pages: [{ title: 'Help' }, { url: `${site.url}/parking`, title: 'Parking' }],
    leftOut: [{ reason: 'excluded', count: 1, urls: [`${site.url}/refunds`] }],
  });
  expect([await livePaths(), await rowsOf(context.app, 'select from sites')]).toEqual([[], []]);

  await crawl({ exclude: ['/ref*'] });
  expect((await crawl({ path: '/parking' })).result.withdrawn).toBe(1);
  expect(await livePaths()).toEqual(['/parking']);
  expect(await rowsOf(context.app, 'select scope from sites')).toEqual([
    { scope: { path: '/parking', exclude: ['/ref*'] } },
  ]);
});

test('a stored version is withdrawn once there is a newer one, which is drawn afresh at every sync', async () => {
  site.pages = { '/': links('/1.0/refunds').replace('<nav>', '<html><nav>'), '/1.0/refunds': refunds(30) };
  await crawl();
  expect(await livePaths()).toEqual(['/1.0/refunds']);

  context.app.config.CHROME_PATH = process.env.CHROME_PATH;
  const draw = (days) => `root.innerHTML = '<h1>Refunds</h1><p>You can ask for a refund within ${days} days.</p>'`;
  Object.assign(site.pages, {
    '/': `<html>${links('/2.0/refunds')}`,
    '/2.0/refunds': '<html><div id="root">Loading…</div><script src="/app.js"></script>',
    '/app.js': draw(21),
  });
  expect((await crawl()).result).toMatchObject({ changed: 1, withdrawn: 1, failures: [] });
  site.pages['/app.js'] = draw(14);
  await crawl();
  expect((await searchFor(context.app, 'refund')).map(({ text }) => text)).toEqual([
    expect.stringContaining('14 days'),
  ]);
});

test('a site is synced again once its period has passed', async () => {
  await crawl({ every: '6h' });
  site.pages['/refunds'] = refunds(14);
  const jobCount = async () => (await rowsOf(context.app, 'select id from jobs')).length;
  const before = await jobCount();
  for (const hours of [5, 7, 7])
    await queueDueCrawls({ ...context.app, now: () => new Date(Date.now() + hours * 3_600_000) });
  expect(await jobCount()).toBe(before + 1);
  await vi.waitFor(async () => expect((await searchFor(context.app, 'refund'))[0].text).toContain('14 days'), {
    timeout: 60_000,
    interval: 300,
  });
});

test('our own loopback server is refused unless allowed: by address, by name and after a redirect', async () => {
  context.app.config.ALLOWED_PRIVATE_HOSTS = [];
  for (const url of [site.url, site.url.replace('127.0.0.1', 'localhost')]) {
    expect(await crawl({ url })).toMatchObject({
      state: 'failed',
      code: 'forbidden',
      error: expect.stringContaining('ALLOWED_PRIVATE_HOSTS'),
    });
  }
  expect(site.requests).toEqual([]);

  const fetcher = new Fetcher([site.host]);
  await expect(fetcher.follow(`${site.url}/away`, () => true)).rejects.toMatchObject({ code: 'forbidden' });
  await fetcher.close();
  expect([site.requests, elsewhere.requests]).toEqual([['301 /away'], []]);
});

test('periods', () => {
  expect(['30m', '6 hours', 'daily', 'PT2H', '90', 'never'].map(parseInterval)).toEqual([
    1800,
    21_600,
    86_400,
    7200,
    90,
    null,
  ]);
  for (const wrong of ['5s', 'often', '* * * * *']) expect(() => parseInterval(wrong)).toThrow(/every must be/);
});
