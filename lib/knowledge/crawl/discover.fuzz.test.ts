import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resultOrRefusal, runs, soup } from '../../../test/support/fuzz.ts';
import { readAddress } from './address.ts';
import { discoverSite } from './discover.ts';

const SITE = 'https://help.example.com';
const EVERYTHING = { isInScope: () => true, maxPages: 200 };
const LINK = [
  `${SITE}/`,
  'http://',
  '//',
  'other.example',
  '@',
  ':',
  '99999',
  '%',
  '%zz',
  '\\',
  '..',
  '?utm_a=1',
  '#',
  '[',
];
const robots = soup([
  ...['User-agent: *\n', 'User-agent: FootnoteBot\n', 'Disallow: ', 'Allow: ', 'Crawl-delay: ', 'Sitemap: ', '\n'],
  ...['/a', '*', '$', '%', '%E9', '#', '-5', '1e999', 'NaN', '0.5'],
]);
const sitemap = fc.tuple(
  fc.constantFrom('<urlset>', '<sitemapindex>', ''),
  soup([`<loc>${SITE}/`, '<loc>', '</loc>', '</loc>', '<url>', '<![CDATA[', ']]>', '&amp;', '&#x0;', '<!--', ...LINK]),
  fc.constantFrom(Buffer.from, gzipSync, (text) => gzipSync(text).subarray(0, 20)),
);

/** Serves from memory: this test opens no connection. */
function siteOf(robotsText, bytes) {
  const asked = [];
  async function follow(url) {
    asked.push(url);
    return { status: 200, url, bytes: url.endsWith('/robots.txt') ? Buffer.from(robotsText) : bytes };
  }
  return { pauseMs: 250, asked, follow };
}

test('whatever robots.txt and a sitemap say, the crawl stays on the site and keeps a sane pace', async () => {
  await fc.assert(
    fc.asyncProperty(robots, sitemap, soup(LINK, 6), async (robotsText, [root, xml, pack], link) => {
      const fetcher = siteOf(robotsText, pack(root + xml));
      const site = await resultOrRefusal(() => discoverSite(fetcher, `${SITE}/sitemap.xml`, EVERYTHING));
      const admitted = site ? [...site.seeds, link].flatMap((url) => site.pageAt(url) ?? []) : [];
      for (const url of admitted) expect(readAddress(url).key).not.toMatch(/^\//);
      for (const url of [...fetcher.asked, ...admitted]) expect(new URL(url).host).toBe('help.example.com');
      expect(fetcher.pauseMs >= 250 && fetcher.pauseMs <= 60_000).toBe(true);
    }),
    runs(300),
  );
});

test('a sitemap nested a million deep is refused', async () => {
  const fetcher = siteOf('', gzipSync(`<urlset>${'<a>'.repeat(1e6)}`));
  await expect(discoverSite(fetcher, `${SITE}/sitemap.xml`, EVERYTHING)).rejects.toMatchObject({ code: 'corrupt' });
});
